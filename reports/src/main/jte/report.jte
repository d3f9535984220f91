@import java.util.List
@import java.util.Map
@import org.eegsweep.reports.comparison.Answer
@import org.eegsweep.reports.results.CellResult
@import org.eegsweep.reports.text.Formatting
@import org.eegsweep.reports.page.HtmlReport
@import org.eegsweep.reports.results.SweepResults
@import org.eegsweep.reports.text.TextTable
@param SweepResults sweep
@param Answer answer
@param List<String> warnings
@param List<String> controls
@param TextTable table
@param List<HtmlReport.Drawn> sections
!{List<CellResult> failures = sweep.failures();}
<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${sweep.title()} · eegsweep</title>
<link rel="icon" href="data:,">
@template.style()
</head>
<body>
<h1>${sweep.title()}</h1>
<p class="answer">${answer.headline()}</p>
<ul>
  @for(String detail : answer.details())
    <li>${detail}</li>
  @endfor
</ul>
@for(String warning : warnings)
  <p class="warning">${warning}</p>
@endfor

@if(!controls.isEmpty())
  <ul class="controls" aria-label="What the controls show">
    @for(String finding : controls)
      <li>${finding}</li>
    @endfor
  </ul>
@endif

<h2>Variants</h2>
@template.table(table)

@for(HtmlReport.Drawn drawn : sections)
  <h2>${drawn.section().title()}</h2>
  @if(!drawn.section().text().isEmpty())
    <p>${drawn.section().text()}</p>
  @endif
  <%-- Svg has escaped every text in these. --%>
  <div class="plots">@for(String svg : drawn.svgs())$unsafe{svg}@endfor</div>
  @if(drawn.section().table().isPresent())
    @template.table(drawn.section().table().get())
  @endif
@endfor

<h2>Dropped trials and leakage</h2>
<ul>
  @for(String drop : sweep.data().drops())
    <li>${drop}</li>
  @else
    <li>No trial was dropped.</li>
  @endfor
  @for(String leak : sweep.data().leakage())
    <li>${leak}</li>
  @else
    <li>No trial has parts on two sides of the split, and no other leak was found.</li>
  @endfor
  @for(String note : sweep.data().notes())
    <li>${note}</li>
  @endfor
</ul>

@if(!failures.isEmpty())
  <h2>Failures</h2>
  <ul>
    @for(CellResult cell : failures.subList(0, Math.min(100, failures.size())))
      <li><b>${cell.variant()}</b>, subject ${cell.subject()}, fold ${cell.fold()}, seed ${cell.seed()}: ${cell.error().orElse("")} <span class="note">${cell.id()}</span></li>
    @endfor
  </ul>
  <p class="note">results.csv lists every failed cell (${Formatting.count(failures.size())}).</p>
@endif

<h2>Provenance</h2>
<dl>
  @for(Map.Entry<String, String> fact : sweep.account().provenance().entrySet())
    <dt>${fact.getKey()}</dt><dd>${fact.getValue()}</dd>
  @endfor
</dl>

<h2>Methods</h2>
<p>${sweep.account().methods()} ${sweep.method().sentences((int) sweep.variants().stream().filter(row -> row.control().isEmpty()).count())}</p>
</body>
</html>
