// This file is imported only when the panel opens, so that the panel is a chunk of its own.
import { h, render } from 'preact';
import { Host } from './host';
import { Panel } from './panel';
import { STYLES } from './styles';

/** A burst of calls is drawn once in this time. */
const DRAW_MS = 100;

export interface OpenPanel {
  draw(): void;
  close(): void;
}

/** Puts the panel into a shadow root. It writes no HTML and no style element, which a strict policy would refuse. */
export function openPanel(host: Host, takesFocus: boolean, onClose: () => void): OpenPanel {
  const element = document.createElement('div');
  element.id = 'grappa-panel';
  const root = element.attachShadow({ mode: 'open' });
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(STYLES);
  root.adoptedStyleSheets = [sheet];
  // The app's own shortcuts and click handlers are not meant.
  for (const type of ['keydown', 'keyup', 'click', 'input']) {
    element.addEventListener(type, (event) => event.stopPropagation());
  }
  document.body.append(element);

  const draw = (): void => render(h(Panel, { host, onClose }), root);
  // A timer that a report started would run in the app's zone, so one timer looks for news. Ages go up without any.
  let drawnAt = 0;
  const drawing = host.recorder.changes.subscribe(() => (drawnAt = 0));
  const timer = setInterval(() => {
    if (performance.now() - drawnAt < 1000 && drawnAt) return;
    drawnAt = performance.now();
    draw();
  }, DRAW_MS);
  const focused = document.activeElement as HTMLElement | null;
  draw();
  if (takesFocus) root.querySelector<HTMLElement>('[role=tab][aria-selected=true]')!.focus();

  const close = (): void => {
    const hadFocus = !!root.activeElement;
    drawing.unsubscribe();
    clearInterval(timer);
    render(null, root);
    element.remove();
    if (hadFocus) focused?.focus();
  };
  return { draw, close };
}
