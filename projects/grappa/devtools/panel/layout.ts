import { h, VNode } from 'preact';
import { useState } from 'preact/hooks';

export interface Layout {
  readonly dock: 'bottom' | 'right';
  /** The share of the window that it takes, in percent. */
  readonly size: number;
  readonly tab: string;
}

const SIZES = { least: 15, most: 95, step: 5 };

/** The layout outlasts a reload. Whatever else is stored under its key counts as none. */
export function useLayout(key: string): [Layout, (changes: Partial<Layout>) => void] {
  const [layout, setLayout] = useState(() => checked(attempt(() => JSON.parse(sessionStorage.getItem(key)!))));
  const change = (changes: Partial<Layout>): void => {
    const next = checked({ ...layout, ...changes });
    setLayout(next);
    attempt(() => sessionStorage.setItem(key, JSON.stringify(next)));
  };
  return [layout, change];
}

/** The edge by which the panel is resized, with a pointer or the arrow keys. */
export function Edge({ layout: { dock, size }, resize }: { layout: Layout; resize: (size: number) => void }): VNode {
  const isBottom = dock === 'bottom';
  return h('div', {
    class: 'edge',
    role: 'separator',
    tabIndex: 0,
    'aria-label': 'Panel size',
    'aria-orientation': isBottom ? 'horizontal' : 'vertical',
    'aria-valuenow': Math.round(size),
    onPointerDown: ({ currentTarget, pointerId }: PointerEvent) =>
      (currentTarget as Element).setPointerCapture(pointerId),
    onPointerMove: ({ currentTarget, pointerId, clientX, clientY }: PointerEvent) => {
      if (!(currentTarget as Element).hasPointerCapture(pointerId)) return;
      resize(100 - 100 * (isBottom ? clientY / innerHeight : clientX / innerWidth));
    },
    onKeyDown: (event: KeyboardEvent) => {
      const direction = { ArrowUp: 1, ArrowLeft: 1, ArrowDown: -1, ArrowRight: -1 }[event.key];
      if (!direction) return;
      event.preventDefault();
      resize(size + direction * SIZES.step);
    },
  }) as VNode;
}

function checked(given: Partial<Layout> | null | undefined): Layout {
  const size = Math.min(Math.max(Number(given?.size ?? NaN), SIZES.least), SIZES.most) || 45;
  return { dock: given?.dock === 'right' ? 'right' : 'bottom', size, tab: `${given?.tab}` };
}

/** Storage may be blocked. */
function attempt<T>(fn: () => T): T | undefined {
  try {
    return fn();
  } catch {
    return undefined;
  }
}
