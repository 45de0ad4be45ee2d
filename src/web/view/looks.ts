/** Red, green, blue and opacity, from 0 to 255. The two lowest opacities have the meanings below. */
export type Look = readonly [number, number, number, number];

export const HIDDEN: Look = [0, 0, 0, 0];
/** In the colours that the model gives it. */
export const OWN: Look = [0, 0, 0, 1];
/** For what is not of interest now. What is behind it shows through. */
export const PALE: Look = [176, 184, 197, 110];
export const CHOSEN: Look = [30, 120, 255, 255];
export const RED: Look = [225, 45, 35, 255];
export const AMBER: Look = [245, 170, 20, 255];
export const VIOLET: Look = [145, 85, 215, 255];
const TEAL: Look = [0, 165, 150, 255];

/** For groups that have no order. */
export const PALETTE: readonly Look[] = [
  TEAL,
  AMBER,
  VIOLET,
  [225, 90, 160, 255],
  [120, 175, 45, 255],
  [160, 100, 50, 255],
  [90, 195, 235, 255],
  [70, 80, 110, 255],
];
