// One look for every figure. Lengths are in layout pixels; the PNG has `pixelRatio` times as many.
import { createRequire } from "node:module";
import { createCanvas, GlobalFonts, type SKRSContext2D } from "canvas";

export type Context = SKRSContext2D;

export const pixelRatio = 2;
export const ink = "#1f2328";
export const faintInk = "#6e7781";

// A bare machine has no fonts, and the labels need Greek letters.
const fontFile = createRequire(import.meta.url).resolve("dejavu-fonts-ttf/ttf/DejaVuSans.ttf");
GlobalFonts.registerFromPath(fontFile, "Gridproof Sans");
export const fontFamily = '"Gridproof Sans", sans-serif';
export const fontSize = 13;

type Marker = "circle" | "rect" | "triangle" | "rectRot";

export interface Stroke {
  colour: string;
  width: number;
  dash?: number[];
  marker?: Marker;
}

/** Okabe and Ito's palette, which readers with any common colour blindness can tell apart. */
const palette = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000"];
const markers: Marker[] = ["circle", "rect", "triangle", "rectRot"];
const dashes = [[], [6, 3], [2, 2], [8, 3, 2, 3]];

/** The stroke of the nth series. Markers and dashes tell series apart in grey print, and past seven. */
export function strokeOf(index: number): Stroke {
  return {
    colour: palette[index % palette.length],
    width: 1.6,
    dash: dashes[Math.floor(index / palette.length) % dashes.length],
    marker: markers[index % markers.length],
  };
}

/** For curves that have no markers and lie on one another. */
export function dashedStroke(index: number): Stroke {
  return { ...strokeOf(index), width: 1.3, dash: dashes[index % dashes.length] };
}

export function applyStroke(context: Context, { colour, width, dash = [] }: Stroke): void {
  context.strokeStyle = colour;
  context.lineWidth = width;
  context.lineJoin = "round";
  context.setLineDash(dash);
}

const ruler = createCanvas(1, 1).getContext("2d");
ruler.font = `${fontSize}px ${fontFamily}`;

export function textWidth(text: string): number {
  return ruler.measureText(text).width;
}

/** A label on one line, shortened in the middle if it is too wide: names tend to differ at their ends. */
export function fitText(text: string, width: number): string {
  const characters = [...text.replace(/[\s\p{Cc}]+/gu, " ")];
  let fitted = characters.join("");
  for (let kept = Math.min(characters.length >> 1, 80); kept > 0 && textWidth(fitted) > width; kept--) {
    fitted = [...characters.slice(0, kept), "…", ...characters.slice(-kept)].join("");
  }
  return fitted;
}

export function drawText(
  context: Context,
  text: string,
  [x, y]: readonly number[],
  align: "left" | "center" | "right" = "left",
  colour = ink,
): void {
  context.font = ruler.font;
  context.textAlign = align;
  context.textBaseline = "middle";
  context.fillStyle = colour;
  context.fillText(text, x, y);
}
