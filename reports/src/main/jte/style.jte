<style>
  body { font: 16px/1.5 system-ui, sans-serif; color: #1c2026; background: #fff; max-width: 68rem; margin: 0 auto; padding: 1.5rem 1rem 4rem; }
  h1 { font-size: 1.1rem; color: #565e69; margin: 0; }
  h2 { font-size: 1.2rem; margin: 2.5rem 0 .75rem; }
  h1, p, li, dd { overflow-wrap: anywhere; }
  p, ul { max-width: 52rem; box-sizing: border-box; }
  ul { padding-left: 1.25rem; }
  .answer { font-size: clamp(1.4rem, 5vw, 1.9rem); font-weight: 650; line-height: 1.25; margin: .5rem 0; }
  .note, dt { color: #565e69; font-size: .875rem; white-space: pre-line; }
  .warning { background: #fff6e0; border-left: 4px solid #e69f00; padding: .5rem 1rem; margin: .5rem 0; }
  /* The shadow shows while there is more to the right: the white that covers it scrolls along. */
  .scroll { overflow: auto; border-block: 2px solid #1c2026; background: linear-gradient(to left, #fff 50%, #fff0) right / 3rem 100% no-repeat local, linear-gradient(to left, #0005, #0000) right / 1rem 100% no-repeat scroll; }
  table { border-spacing: 0; width: 100%; font-size: .875rem; font-variant-numeric: tabular-nums; }
  th, td { padding: .3rem .55rem; text-align: right; white-space: nowrap; }
  th:first-child { text-align: left; position: sticky; left: 0; background: #fff; white-space: normal; overflow-wrap: anywhere; min-width: 7.5rem; }
  thead { position: sticky; top: 0; z-index: 1; }
  thead th { border-bottom: 1px solid #1c2026; }
  .long { max-height: 50rem; }
  .long thead { background: #fff; }
  tbody th { font-weight: 500; }
  .departure { border-left: 4px solid #0072b2; padding: 0 1rem; }
  .apart > * { border-top: 1px solid #1c2026; }
  .controls { border-left: 4px solid #0072b2; background: #eef5fa; padding: .5rem 1rem .5rem 2rem; margin: .5rem 0; }
  tbody tr:nth-child(even) { background: #1c20260b; }
  tbody tr:nth-child(even) th { background: #f5f5f6; }
  .plots { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(24rem, 100%), 1fr)); gap: 1rem 2rem; align-items: start; margin-bottom: 1rem; }
  dl { display: grid; grid-template-columns: fit-content(35%) 1fr; gap: .25rem 1.5rem; }
  dd { margin: 0; font-size: .875rem; white-space: pre-wrap; }
  @media (max-width: 30rem) { table { font-size: .8rem; } th, td { padding: .3rem .4rem; } th:first-child { min-width: 6.5rem; } }
  @media print { .long { max-height: none; } svg { break-inside: avoid; } }
</style>
