import { State } from '../state/store';

const BUTTON = 'padding:6px 12px;border:0;background:none;color:inherit;font:inherit;cursor:pointer';

/** Tells everybody who looks at the page that its data may be made up, and opens the panel. */
export class Badge {
  private readonly root = element(
    'div',
    'position:fixed;left:8px;bottom:8px;z-index:2147483646;border-radius:8px;background:#7c2d12;color:#fff;font:13px/1.5 system-ui,sans-serif',
  );
  private readonly opener = element('button', `${BUTTON};font-weight:600`);

  constructor(open: () => void, turnOff: () => void) {
    const off = element('button', BUTTON, 'Turn off');
    off.addEventListener('click', turnOff);
    this.opener.addEventListener('click', open);
    this.opener.title = 'Open the panel';
    this.root.id = 'grappa-mock-badge';
    this.root.append(this.opener, off);
  }

  show({ mocks, slowed, network }: State): void {
    this.opener.textContent = `Mocks on: ${mocks.length + slowed.length}${network ? `, API ${network}` : ''}`;
    if (!this.root.isConnected) (document.body ?? document.documentElement).append(this.root);
  }

  hide(): void {
    this.root.remove();
  }
}

/** Styles go through the CSSOM and text through `textContent`, which a strict content security policy allows. */
function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  style: string,
  text = '',
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  made.style.cssText = style;
  made.textContent = text;
  return made;
}
