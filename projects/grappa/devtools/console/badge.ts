import { describe } from '../state/rule';
import { Setup } from '../state/snapshot';

/** Tells everybody who looks at the page that its data may be made up. */
export class Badge {
  private readonly root = element(
    'details',
    'position:fixed;left:8px;bottom:8px;z-index:2147483647;box-sizing:border-box;max-width:calc(100vw - 16px);max-height:50vh;overflow:auto;padding:6px 12px;border-radius:8px;background:#7c2d12;color:#fff;font:13px/1.5 system-ui,sans-serif',
  );
  private readonly summary = element('summary', 'cursor:pointer');
  private readonly list = element('ol', 'margin:6px 0;padding-left:24px;overflow-wrap:anywhere');

  constructor(turnOff: () => void) {
    const button = element('button', 'font:inherit;margin-bottom:4px', 'Turn off');
    button.addEventListener('click', turnOff);
    this.root.id = 'grappa-mock-badge';
    // The numbers are the indices that clear() takes.
    this.list.start = 0;
    this.root.append(this.summary, this.list, button);
  }

  show({ mocks }: Setup): void {
    this.summary.textContent = `Mocks on: ${mocks.length}`;
    this.list.replaceChildren(...mocks.map((rule) => element('li', '', describe(rule))));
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
