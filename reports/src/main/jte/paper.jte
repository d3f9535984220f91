@import org.eegsweep.reports.comparison.Agreement
@import org.eegsweep.reports.page.PaperPage
@import org.eegsweep.reports.page.ReportSection
@import org.eegsweep.reports.plots.Plot
@param PaperPage paper
<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${paper.title()} · eegsweep</title>
<link rel="icon" href="data:,">
@template.style()
</head>
<body>
<h1>${paper.title()}</h1>
<p class="note">${paper.citation()} @if(paper.link().isPresent())<a href="${paper.link().get()}">${paper.link().get()}</a>@endif</p>
<p class="answer">${paper.headline()}</p>
@for(String warning : paper.warnings())
  <p class="warning">${warning}</p>
@endfor
<ul>
  @for(PaperPage.Item item : paper.items())
    <li><a href="#${item.anchor()}">${item.label()}</a>: ${item.verdict()}</li>
  @endfor
</ul>
<p class="note">${Agreement.RULE}</p>

@for(PaperPage.Item item : paper.items())
  <h2 id="${item.anchor()}">${item.label()}. ${item.caption()}</h2>
  @for(String note : item.notes())
    <p class="departure">${note}</p>
  @endfor
  @for(PaperPage.Missing missing : item.missing())
    <p class="warning">${missing.reason()}@if(!missing.command().isEmpty())<br><code>${missing.command()}</code>@endif</p>
  @endfor
  @for(ReportSection section : item.sections())
    @if(!section.text().isEmpty())
      <p>${section.text()}</p>
    @endif
    @if(!section.plots().isEmpty())
      <%-- Svg has escaped every text in these. --%>
      <div class="plots">@for(Plot plot : section.plots())$unsafe{plot.svg()}@endfor</div>
    @endif
    @if(section.table().isPresent())
      @template.table(section.table().get())
    @endif
  @endfor
@endfor
</body>
</html>
