import { arrange, type Chart } from "slipfield/charts";

/** The size of one of two panels in a row, in pixels. */
export const HALF = { width: 300, height: 230 };

export function lettered(index: number, title: string): string {
  return `(${String.fromCharCode(97 + index)}) ${title}`;
}

/** Charts in rows of two with one legend and, if asked, one vertical axis. */
export function sharing(charts: readonly Chart[], { axis = false } = {}): Chart {
  const scale = {
    color: "shared",
    shape: "shared",
    strokeDash: "shared",
    ...axis && { y: "shared" },
  };
  return { ...arrange(charts, { columns: 2 }), resolve: { scale } };
}
