export const STYLES = `
:host {
  all: initial;
  --back: #fff; --bar: #f4f3f8; --line: #d9d7e2; --text: #1e1b29; --muted: #5f5b70; --accent: #5b3cc4;
  --chosen: #e9e3fc; --good: #17663a; --bad: #b02030; --wait: #b7791f;
  color-scheme: light;
}
@media (prefers-color-scheme: dark) {
  :host {
    --back: #1b1a21; --bar: #25242d; --line: #3c3a48; --text: #eceaf3; --muted: #aeaabd; --accent: #b9a8ff;
    --chosen: #352e55; --good: #86dfa9; --bad: #ff9aa4; --wait: #e3b566;
    color-scheme: dark;
  }
}
* { box-sizing: border-box; margin: 0; min-width: 0; }
.panel {
  position: fixed; z-index: 2147483647; display: flex; flex-direction: column; container-type: inline-size;
  background: var(--back); color: var(--text); box-shadow: 0 0 0 1px var(--line), 0 0 24px #0003;
  font: 12.5px/1.5 system-ui, sans-serif;
}
.panel.bottom { inset: auto 0 0; height: var(--size); }
.panel.right { inset: 0 0 0 auto; width: var(--size); }
.edge { position: absolute; z-index: 1; touch-action: none; }
.bottom .edge { inset: -4px 0 auto; height: 7px; cursor: ns-resize; }
.right .edge { inset: 0 auto 0 -4px; width: 7px; cursor: ew-resize; }
.edge:hover { background: var(--accent); }
:focus-visible { outline: 2px solid var(--accent); outline-offset: -2px; }

.bar { display: flex; flex-wrap: wrap; align-items: center; gap: 4px 6px; }
.top, .list > .bar { flex: none; padding: 4px 8px; border-bottom: 1px solid var(--line); }
.top { padding-block: 0; background: var(--bar); }
.list > .bar > .bar { gap: 2px; margin-right: 10px; }
.message { flex: 1; overflow: hidden; color: var(--muted); text-overflow: ellipsis; }
button, input, textarea { border: 1px solid var(--line); border-radius: 5px; background: var(--back); color: inherit; font: inherit; }
button, input { min-height: 24px; padding: 1px 9px; }
input { width: 22ch; }
button { cursor: pointer; }
button:hover { border-color: var(--accent); }
button[aria-pressed=true] { border-color: var(--accent); background: var(--chosen); }
[role=tab] { padding: 7px 12px 5px; border: 0; border-bottom: 2px solid transparent; border-radius: 0; background: none; color: var(--muted); font-weight: 600; }
[role=tab][aria-selected=true] { border-color: var(--accent); color: var(--accent); }
.count { margin-left: 6px; padding: 0 6px; border-radius: 9px; background: var(--chosen); color: var(--text); }

.tab, .split { display: flex; flex: 1; min-height: 0; }
.list { display: flex; flex: 1; flex-direction: column; min-height: 0; outline: 0; }
.rows { flex: 1; overflow-y: scroll; }
.row { display: grid; flex: none; grid-template-columns: var(--columns); gap: 10px; align-items: center; height: 24px; padding: 0 10px; cursor: default; }
.rows .row { content-visibility: auto; }
.row span { overflow: hidden; white-space: nowrap; text-overflow: ellipsis; }
.row span:first-child { font-weight: 600; }
.row:nth-child(even), .row:hover { background: var(--bar); }
.row[aria-selected=true] { background: var(--chosen); }
.row.head { overflow-y: scroll; border-bottom: 1px solid var(--line); background: none; color: var(--muted); scrollbar-color: transparent transparent; }
.row.head span { font-weight: 400; }
.empty { margin: auto; padding: 16px; color: var(--muted); }

.detail { flex: 0 0 42%; min-height: 0; padding: 10px 14px; overflow: auto; border-left: 1px solid var(--line); overflow-wrap: anywhere; }
@container (max-width: 760px) {
  .split { flex-direction: column; }
  .detail { flex-basis: 55%; border: 0; border-top: 1px solid var(--line); }
}
h2, h3 { font-size: inherit; }
h2 { margin-bottom: 6px; font-size: 13.5px; }
h2 .muted { font-weight: 400; }
.section, .timeline, dl, .detail > p { margin-top: 10px; }
dl { display: grid; grid-template-columns: max-content 1fr; gap: 0 14px; }
dt, .muted { color: var(--muted); }
.bad { color: var(--bad); }
.timeline { padding: 0; }
.timeline li { display: grid; grid-template-columns: 24ch 1fr 8ch; gap: 8px; align-items: center; }
.timeline li > :last-child { text-align: right; }
.track i { display: block; min-width: 3px; height: 8px; border-radius: 2px; background: currentColor; }
.track .good { color: var(--good); }
.track .wait { color: var(--wait); }
details, .leaf, textarea { font: 12px/1.6 ui-monospace, Menlo, Consolas, monospace; }
details > :not(summary) { margin-left: 14px; }
summary { cursor: pointer; }
.name { color: var(--accent); }
.string { color: var(--good); }
.editor { display: flex; flex-direction: column; gap: 8px; height: 100%; }
textarea { flex: 1; padding: 6px 8px; resize: none; }
`;
