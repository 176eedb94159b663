import { action } from "../definitions.ts";
import { input } from "../ports.ts";
import { failure, success } from "../results.ts";

export const alwaysSuccess = action({
  name: "AlwaysSuccess",
  description: "Succeeds.",
  flow: ({ self, link }): void => link(self.start, self.success),
  run: success,
});

export const alwaysFailure = action({
  name: "AlwaysFailure",
  description: "Fails, with a reason of your own if you give one.",
  ports: {
    code: input.text({ default: "always-failure", description: "For catch, and for the report." }),
    message: input.text({ default: "The tree reached AlwaysFailure.", description: "For the operator." }),
  },
  flow: ({ self, link }): void => link(self.start, self.failure),
  run: ({ code, message }) => failure(code, message),
});
