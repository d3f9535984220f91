@import java.math.BigDecimal
@import org.eegsweep.reports.plots.LinePlot
@param LinePlot plot
<svg viewBox="0 0 ${LinePlot.WIDTH} ${LinePlot.HEIGHT}" role="img" aria-label="${plot.y().label()} by ${plot.x().label()}" font-size="12" fill="#444">
  @for(BigDecimal tick : plot.y().ticks())
    !{double y = plot.y().pixel(tick.doubleValue());}
    <path d="M${plot.x().from()},${y}H${plot.x().to()}" stroke="#e2e5e9"/>
    <text x="${plot.x().from() - 7}" y="${y}" dy="4" text-anchor="end">${plot.y().text(tick)}</text>
  @endfor
  @for(BigDecimal tick : plot.x().ticks())
    !{double x = plot.x().pixel(tick.doubleValue());}
    <path d="M${x},${plot.y().from()}v4" stroke="#888"/>
    <text x="${x}" y="${plot.y().from() + 18}" text-anchor="middle">${plot.x().text(tick)}</text>
  @endfor
  <text x="${plot.x().middle()}" y="${LinePlot.HEIGHT - 8}" text-anchor="middle" font-size="13">${plot.x().label()}</text>
  <text transform="translate(14 ${plot.y().middle()}) rotate(-90)" text-anchor="middle" font-size="13">${plot.y().label()}</text>
  @for(LinePlot.Line line : plot.lines())
    <path d="${plot.path(line)}" fill="none" stroke="${line.pen().colour()}" stroke-dasharray="${line.pen().dashes()}" stroke-width="${line.points().size() == 1 ? 6 : 2}" stroke-linecap="round" stroke-linejoin="round"><title>${line.name()}</title></path>
  @endfor
</svg>
