export const STYLE = `
body { font: 15px/1.5 system-ui, sans-serif; color: #1d2733; background: #fff; max-width: 860px; margin: 0 auto; padding: 32px 20px; overflow-wrap: anywhere; }
h1 { font-size: 27px; line-height: 1.2; margin: 0 0 6px; }
h2 { font-size: 19px; margin: 36px 0 10px; padding-bottom: 4px; border-bottom: 2px solid #1565a8; break-after: avoid; }
table { border-collapse: collapse; width: 100%; margin: 10px 0; font-size: 14px; font-variant-numeric: tabular-nums; }
th, td { padding: 4px 8px; border-bottom: 1px solid #dde3e9; text-align: left; vertical-align: top; overflow-wrap: break-word; }
th { font-size: 12.5px; color: #55606b; }
.figures :is(th, td):not(:first-child) { text-align: right; }
.facts td:first-child { width: 130px; color: #55606b; }
figure { margin: 14px 0; break-inside: avoid; }
svg, canvas { max-width: 100%; height: auto; }
figcaption, .note, .key, footer { font-size: 13px; color: #55606b; }
.key { margin-left: 78px; }
.key span { margin-right: 18px; }
.key i { display: inline-block; width: 24px; margin-right: 6px; vertical-align: middle; }
.abreast, .controls, .headlines { display: flex; }
.tiles { display: flex; flex-wrap: wrap; gap: 0 8px; }
.controls { gap: 12px; align-items: center; margin: 6px 0; }
.controls input { flex: 1; }
.controls output { width: 110px; font-variant-numeric: tabular-nums; }
.controls button { width: 70px; font: inherit; }
.headlines { gap: 10px; flex-wrap: wrap; margin: 18px 0; }
.headlines div { flex: 1 1 160px; padding: 10px 14px; background: #eef3f8; border-radius: 6px; font-size: 13px; color: #55606b; }
.headlines b { display: block; font-size: 21px; color: #1d2733; }
.warning { margin: 8px 0; padding: 8px 12px; border-left: 4px solid #c2410c; background: #fdf1e7; }
.pass { color: #1c7a46; font-weight: 600; }
.miss { color: #c2410c; font-weight: 600; }
pre { font-size: 12px; background: #f5f7f9; padding: 10px; overflow: auto; }
footer { margin-top: 32px; }
@media print { .controls { display: none; } body { padding: 0; } }
`;
