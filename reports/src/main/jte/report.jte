@import java.util.List
@import java.util.Map
@import org.eegsweep.reports.CellResult
@import org.eegsweep.reports.Figures
@import org.eegsweep.reports.Summary
@import org.eegsweep.reports.SweepResults
@import org.eegsweep.reports.Table
@import org.eegsweep.reports.HtmlReport
@param SweepResults sweep
@param List<Summary> rows
@param List<HtmlReport.Drawn> sections
!{String title = sweep.name() + (sweep.synthetic() ? " (synthetic data)" : "");}
!{List<CellResult> failures = sweep.failures();}
<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title} · eegsweep</title>
<link rel="icon" href="data:,">
<style>
  body { font: 16px/1.5 system-ui, sans-serif; color: #1c2026; background: #fff; max-width: 60rem; margin: 0 auto; padding: 2rem 1rem 4rem; }
  h1 { font-size: 1.8rem; margin: 0 0 .5rem; }
  h2 { font-size: 1.2rem; margin: 2.5rem 0 .75rem; }
  h1, li, dd { overflow-wrap: anywhere; }
  .note, dt { color: #565e69; font-size: .875rem; }
  .warning { background: #fff6e0; border-left: 4px solid #e69f00; padding: .6rem 1rem; }
  .scroll { overflow-x: auto; }
  table { border-collapse: collapse; width: 100%; border-block: 2px solid #1c2026; font-variant-numeric: tabular-nums; }
  th, td { padding: .4rem .75rem; text-align: right; white-space: nowrap; }
  th:first-child { text-align: left; }
  thead th { border-bottom: 1px solid #1c2026; }
  tbody th { font-weight: 500; }
  tbody tr:nth-child(even) { background: #f5f6f8; }
  .plots { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(22rem, 100%), 1fr)); gap: 1rem; }
  .legend { display: flex; flex-wrap: wrap; gap: .25rem 1.25rem; list-style: none; padding: 0; font-size: .875rem; }
  dl { display: grid; grid-template-columns: fit-content(35%) 1fr; gap: .25rem 1.5rem; }
  dd { margin: 0; font-size: .875rem; white-space: pre-wrap; }
</style>
</head>
<body>
<h1>${title}</h1>
@if(sweep.synthetic())
  <p class="warning">The data is synthetic: these figures say nothing about real EEG.</p>
@endif
@if(rows.stream().anyMatch(row -> !row.shortfall().isEmpty()))
  <p class="warning">Some cells failed or are missing. The figures are from those that finished.</p>
@endif

<h2>Variants</h2>
@template.table(Table.ofVariants(rows))

@if(!sweep.cells().isEmpty())
  <h2>Each subject</h2>
  @template.table(Table.ofSubjects(rows, sweep.subjects()))
@endif

@for(HtmlReport.Drawn drawn : sections)
  <h2>${drawn.section().title()}</h2>
  <p>${drawn.section().text()}</p>
  <div class="plots">@for(String svg : drawn.svgs())$unsafe{svg}@endfor</div>
  @if(drawn.section().table().isPresent())
    @template.table(drawn.section().table().get())
  @endif
@endfor

<h2>Data</h2>
<ul>
  @for(Map.Entry<String, Integer> reason : sweep.data().dropped().entrySet())
    <li>Trials dropped: ${Figures.count(reason.getValue())} (${reason.getKey()}).</li>
  @else
    <li>No trial was dropped.</li>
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
  <p class="note">results.csv lists every failed cell (${Figures.count(failures.size())}).</p>
@endif

<h2>Provenance</h2>
<dl>
  @for(Map.Entry<String, String> fact : sweep.account().provenance().entrySet())
    <dt>${fact.getKey()}</dt><dd>${fact.getValue()}</dd>
  @endfor
</dl>
</body>
</html>
