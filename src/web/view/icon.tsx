import type { VNode } from 'preact'

/** Outlines on a grid of 24. */
const PATHS = {
  start: 'M6 5v14M18 6v12l-8-6z',
  rewind: 'M11 7v10l-7-5zM20 7v10l-7-5z',
  back: 'M15 6l-6 6 6 6',
  play: 'M8 5v14l11-7z',
  pause: 'M9 6v12M15 6v12',
  step: 'M9 6l6 6-6 6',
  forward: 'M13 7v10l7-5zM4 7v10l7-5z',
  end: 'M18 5v14M6 6v12l8-6z',
  earlier: 'M4 5h16v14H4zM14 9l-4 3 4 3',
  later: 'M4 5h16v14H4zM10 9l4 3-4 3',
  stop: 'M7 7h10v10H7z',
  file: 'M7 4h7l4 4v12H7zM13 4v5h5',
  folder: 'M4 6h6l2 2h8v10H4z',
  download: 'M12 4v11M7 10l5 5 5-5M5 19h14',
  record: 'M12 4a8 8 0 100 16 8 8 0 000-16zM12 10a2 2 0 100 4 2 2 0 000-4z',
  link: 'M10 14l4-4M11 7l1.5-1.5a4.2 4.2 0 016 6L17 13M13 17l-1.5 1.5a4.2 4.2 0 01-6-6L7 11',
  drafts: 'M5 19l1-4L16 5l3 3L9 18zM14 7l3 3',
  theme: 'M20 14a8 8 0 11-10-10 6.5 6.5 0 0010 10z',
  help: 'M12 3a9 9 0 100 18 9 9 0 000-18zM9.7 9.7a2.3 2.3 0 114 1.6c-.9.8-1.7 1.1-1.7 2.2M12 16.8v.1',
  plus: 'M12 5v14M5 12h14',
  minus: 'M5 12h14',
  close: 'M6 6l12 12M18 6L6 18',
  done: 'M5 13l4 4L19 7',
  alert: 'M12 4l9 16H3zM12 10v4M12 17v.1',
  loop: 'M19 12a7 7 0 11-2-5M18 3v4.5h-4.5',
  clock: 'M12 4a8 8 0 100 16 8 8 0 000-16zM12 8v4l3 2',
}

export type IconName = keyof typeof PATHS

export const Icon = ({ name }: { readonly name: IconName }): VNode => (
  <svg class="icon" viewBox="0 0 24 24" aria-hidden="true">
    <path d={PATHS[name]} />
  </svg>
)
