import { checkpoint } from "../../lib/control.ts";
import { InputError } from "../../lib/errors.ts";
import { serve } from "../../lib/runs/serve.ts";

serve(({ factor }) => (input) => {
  if (input === "refuse") throw new InputError("refused in a worker");
  while (input === "spin") checkpoint();
  return factor * input;
});
