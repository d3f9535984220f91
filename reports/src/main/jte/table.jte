@import java.util.List
@import org.eegsweep.reports.text.Formatting
@import org.eegsweep.reports.text.TextTable
@param TextTable table
!{boolean isLong = table.rows().size() > 40;}
@if(isLong)
  <p class="note">Scroll within the table for all of its ${Formatting.count(table.rows().size())} rows.</p>
@endif
<div class="scroll${isLong ? " long" : ""}" tabindex="0">
<table>
  <thead>
    <tr>@for(String name : table.header())<th scope="col">${name}</th>@endfor</tr>
  </thead>
  <tbody>
    @for(int i = 0; i < table.rows().size(); i++)
      !{List<String> row = table.rows().get(i);}
      <tr class="${i == table.rule() ? "apart" : null}"><th scope="row">${row.get(0)}</th>@for(String text : row.subList(1, row.size()))<td>${text}</td>@endfor</tr>
    @endfor
  </tbody>
</table>
</div>
<p class="note">${table.caption()}</p>
