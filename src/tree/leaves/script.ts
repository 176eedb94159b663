import { action, condition } from "../definitions.ts";
import { SCRIPT_LEAVES } from "../model.ts";
import { success } from "../results.ts";
import { expressionPort, testPort } from "../special-ports.ts";

export const script = action({
  name: SCRIPT_LEAVES.action,
  description: "Assigns keys. MDSL writes it as action [$laps += 1].",
  ports: { code: expressionPort("Assignments, separated by semicolons.") },
  flow: ({ self, link }): void => link(self.start, self.success),
  // Reading the argument has done the work.
  run: success,
});

export const scriptCondition = condition({
  name: SCRIPT_LEAVES.condition,
  description: "Tests an expression. MDSL writes it as condition [$laps < 3].",
  ports: { code: testPort("What must be true.") },
  test: ({ code }): boolean => code,
});
