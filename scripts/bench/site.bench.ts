// Reading a million cone readings, and refusing a file as long.

import { join } from "node:path";
import { type Comparison, timeText } from "./measure.ts";
import { megabyteText, peakBytes } from "./memory.ts";

const READINGS = 1e6, IN_A_SOUNDING = 5000;
const MOST_SECONDS = 5, MOST_BYTES = 500e6;

type Layout = readonly [head: string, line: (name: string, values: string[]) => string];

const CSV: Layout = ["Sounding,Depth (m),qc (MPa),fs (kPa)", (name, values) => `${name},${values}`];
const LAYOUTS: Readonly<Record<string, Layout>> = {
  "CSV": CSV,
  "GEF": [
    "#GEFID= 1,1,0\n#COLUMNINFO= 1,m,z,1\n#COLUMNINFO= 2,MPa,qc,2\n#COLUMNINFO= 3,kPa,fs,3\n#EOH=",
    (_, values) => values.join(" "),
  ],
  "AGS4": [
    '"GROUP","SCPT"\n"HEADING","LOCA_ID","SCPT_DPTH","SCPT_RES","SCPT_FRES"\n"UNIT","","m","MPa","kPa"',
    (name, values) => `"DATA","${name}","${values.join('","')}"`,
  ],
  "a CSV that is refused": ["Sounding,a,b,c", CSV[1]],
};

function textOf([head, line]: Layout): string {
  const lines = Array.from({ length: READINGS }, (_, at) => {
    const cone = 5 + 4 * Math.sin(at / 37), depth = (at % IN_A_SOUNDING + 1) / 100;
    return line(`CPT-${Math.floor(at / IN_A_SOUNDING)}`, [
      depth.toFixed(2),
      cone.toFixed(3),
      (20 * cone).toFixed(1),
    ]);
  });
  return `${head}\n${lines.join("\n")}\n`;
}

export function compare(): Promise<Comparison[]> {
  const folder = Deno.makeTempDirSync(), path = join(folder, "soundings");
  using cleanUp = new DisposableStack();
  cleanUp.defer(() => Deno.removeSync(folder, { recursive: true }));
  return Promise.resolve(
    Object.entries(LAYOUTS).flatMap(([name, layout]) => {
      Deno.writeTextFileSync(path, textOf(layout));
      const bytes = peakBytes(`
      import { InputError, readSoundings } from "slipfield";
      const read = await readSoundings(${JSON.stringify(path)})
        .catch((error) => error instanceof InputError ? [] : Promise.reject(error));
      const count = read.reduce((sum, { depth }) => sum + depth.length, 0);
      if (count !== ${
        name.includes("refused") ? 0 : READINGS
      }) throw new Error(count + " readings");
      const { user, system } = process.cpuUsage();
      Deno.writeTextFileSync(${JSON.stringify(path)}, String((user + system) / 1e6));`);
      const seconds = Number(Deno.readTextFileSync(path));
      return [{
        work: `A million readings in ${name}: the processor time of the whole process`,
        ours: timeText(seconds),
        baseline: `${MOST_SECONDS} s allowed`,
        ratio: MOST_SECONDS / seconds,
        target: 1,
      }, {
        work: "Its peak memory",
        ours: megabyteText(bytes),
        baseline: `${megabyteText(MOST_BYTES)} allowed`,
        ratio: MOST_BYTES / bytes,
        target: 1,
      }];
    }),
  );
}
