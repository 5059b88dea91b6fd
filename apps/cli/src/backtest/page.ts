/** A Mustache template. It has no script and loads nothing, so it can be mailed and printed. */
export const PAGE = `<!doctype html>
<html lang="{{language}}">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>{{title}} · Setsuden</title>
<style>
  body { max-width: 920px; margin: 32px auto; padding: 0 16px; font: 15px/1.6 system-ui, sans-serif; color: #1c2b33; }
  h2 { margin: 40px 0 0; font-size: 1.15rem; }
  p { margin: 4px 0 14px; color: #566570; }
  table { width: 100%; border-collapse: collapse; font-variant-numeric: tabular-nums; }
  th, td { padding: 5px 10px; border-bottom: 1px solid #dfe5e8; text-align: right; white-space: nowrap; }
  thead th { white-space: normal; vertical-align: bottom; }
  tr > :first-child { padding-left: 0; text-align: left; font-weight: 400; }
  .scroll { overflow-x: auto; }
  .bars { display: grid; grid-template-columns: auto 1fr auto; gap: 8px 14px; align-items: center; }
  i { display: inline-block; width: 12px; height: 12px; margin-right: 6px; print-color-adjust: exact; }
  .bars i { display: block; height: 22px; }
  .key span { margin-right: 18px; white-space: nowrap; }
  svg { width: 100%; font-size: 13px; fill: #566570; }
  svg line { stroke: #dfe5e8; }
  svg .zero { stroke: #566570; }
  svg path { fill: none; stroke-width: 1.5; stroke-linecap: round; stroke-linejoin: round; opacity: 0.85; }
  summary { margin-top: 8px; cursor: pointer; }
</style>
<main>
<h1>{{heading}}</h1>
<p>{{description}}</p>

{{#hasEvents}}
<h2>{{shares.title}}</h2>
<p>{{shares.note}}</p>
<div class="bars">
  {{#programs}}<span>{{id}}</span><i style="width: {{barPercent}}%; background: {{colour}}"></i><strong>{{share}}</strong>{{/programs}}
</div>
{{/hasEvents}}

<h2>{{comparison.title}}</h2>
{{#hasEvents}}<p>{{comparison.note}}</p>{{/hasEvents}}
<div class="scroll" tabindex="0"><table>
  <tr><td></td>{{#programs}}<th scope="col">{{id}}</th>{{/programs}}</tr>
  {{#measures}}<tr><th scope="row">{{name}}</th>{{#cells}}<td>{{.}}</td>{{/cells}}</tr>{{/measures}}
</table></div>

{{#hasEvents}}
{{#charts}}{{#plot}}
<h2>{{title}}</h2>
<p>{{note}}</p>
<svg viewBox="0 0 {{width}} {{height}}" role="img" aria-label="{{title}}">
  {{#yTicks}}<line x1="{{area.left}}" x2="{{area.right}}" y1="{{at}}" y2="{{at}}"{{#isZero}} class="zero"{{/isZero}}/>
  <text x="{{area.left}}" y="{{at}}" dx="-8" dy="4" text-anchor="end">{{label}}</text>{{/yTicks}}
  {{#xTicks}}<text x="{{at}}" y="{{area.bottom}}" dy="20" text-anchor="middle">{{label}}</text>{{/xTicks}}
  {{#lines}}<path d="{{path}}" stroke="{{colour}}"/>{{/lines}}
</svg>
<p class="key">{{#programs}}<span><i style="background: {{colour}}"></i>{{id}}</span> {{/programs}}</p>
{{/plot}}{{/charts}}

<h2>{{sitesTitle}}</h2>
{{#programs}}
<details><summary>{{id}}: {{caption}}</summary><div class="scroll" tabindex="0"><table>
  <tr>{{#titles}}<th scope="col">{{.}}</th>{{/titles}}</tr>
  {{#rows}}<tr>{{#.}}<td>{{.}}</td>{{/.}}</tr>{{/rows}}
</table></div></details>
{{/programs}}
{{/hasEvents}}
</main>
</html>
`;
