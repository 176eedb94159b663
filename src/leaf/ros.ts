import type { Problem } from "../basics/diagnostics.ts";
import { Quantity } from "../basics/units.ts";
import { quote } from "../basics/words.ts";
import { input, inputPort, output, wrongType, type Arguments, type Port } from "../tree/ports.ts";
import { failure, success, type Reason, type Result } from "../tree/results.ts";
import { describeValue, isRecord, ValueError, type Value, type ValueRecord } from "../tree/values.ts";
import { faultInRosName, faultInRosType, shortType } from "../vehicle/ros-names.ts";
import { asMessage, type RosUse } from "../vehicle/ros-requests.ts";
import type { Ticket } from "../vehicle/tickets.ts";
import { fromData, mismatch, toData } from "./ros-values.ts";

const FIELD_PATH = /^[A-Za-z]\w*(?:\.[A-Za-z]\w*|\[\d+\])*$/;

/** In seconds. A topic that comes once a second may be a little late. */
const USUAL_MAX_AGE = 2;

const text = input.text();

function vetted(
  faultIn: (text: string) => string | undefined,
  { code, remedy }: Omit<Problem, "message">,
): (value: Value, subject: string) => string {
  return (value, subject): string => {
    const written = text.read(value, subject);
    const fault = faultIn(written);
    if (fault === undefined) return written;
    throw new ValueError(code, `${subject} cannot be ${quote(written)}, since ${fault}.`, remedy);
  };
}

export const namePort = inputPort(
  "text",
  { description: "Under the link's namespace, unless it begins with a slash." },
  vetted(faultInRosName, { code: "bad-ros-name", remedy: "Spell it as ros2 topic list does." }),
);

const readType = vetted(faultInRosType, { code: "bad-ros-type", remedy: "Write it as package/Name." });

export const typePort = inputPort("text", { description: "As package/Name." }, (value, subject): string =>
  shortType(readType(value, subject)),
);

export const messagePort = inputPort(
  "any",
  { default: {}, description: "A record of its fields, or a lone value for the field data." },
  (value, subject) => asMessage(toData(value, subject)),
);

export const latchedPort = input.boolean({
  default: false,
  description: "The topic is transient local: its last message reaches a late subscriber.",
});

export const expectPort = inputPort(
  "any",
  { optional: true, description: "Fields that the answer must have. Without it, success must not be false." },
  (value, subject): ValueRecord => {
    if (isRecord(value)) return value;
    throw wrongType(subject, "a record", value, "Write it as {success: true}.");
  },
);

/** It is made a tree's value only if the tree gave a key for it. */
export function dataOutput(description: string): Port<unknown, "out"> {
  return output(inputPort<unknown, object>("any", { description }, (value) => value, fromData));
}

function boundPort(description: string): Port<number | undefined, "in"> {
  return inputPort("any", { optional: true, description }, (value, subject): number => {
    const amount = value instanceof Quantity ? value.si : value;
    if (typeof amount === "number") return amount;
    throw wrongType(subject, "a number or a quantity", value);
  });
}

/** Of the leaves that look at a topic. */
export const topicPorts = {
  topic: namePort,
  type: typePort,
  field: inputPort(
    "text",
    {
      optional: true,
      description: "As pose.position.x or ranges[0]. Without it, the message, or its lone data.",
    },
    vetted((path) => (FIELD_PATH.test(path) ? undefined : "it is not a path of fields"), {
      code: "bad-ros-field",
      remedy: "Write it as pose.position.x or ranges[0].",
    }),
  ),
  equals: input.any({
    optional: true,
    description: "It must be this. Of a record, only these fields count.",
  }),
  above: boundPort("It must be more than this, in SI units."),
  below: boundPort("It must be less than this, in SI units."),
  maxAge: input.duration({
    min: 0,
    optional: true,
    description: "An older message does not count. Without it 2 s, or any age if the topic is latched.",
  }),
  latched: latchedPort,
};

type TopicArguments = Arguments<typeof topicPorts>;

export function listenUse({ topic, type, field, latched }: Partial<TopicArguments>): RosUse | undefined {
  return topic && type ? { verb: "listen", name: topic, type, field, latched } : undefined;
}

export function maxAgeOf({ maxAge, latched }: TopicArguments): number {
  return maxAge ?? (latched ? Infinity : USUAL_MAX_AGE);
}

/** Says which of the tests a topic's value fails. */
export function unmetTest(
  data: unknown,
  { topic, equals, above, below }: TopicArguments,
): string | undefined {
  if (equals === undefined && above === undefined && below === undefined) return undefined;
  const value = fromData(data);
  const difference = equals === undefined ? undefined : mismatch(value, equals);
  if (difference ?? (above ?? below) === undefined) return difference;
  if (typeof value !== "number")
    throw wrongType(`What is compared on ${topic}`, "a number", value, "Name a field that holds one.");
  if (above !== undefined && !(value > above)) return `it is ${describeValue(value)}, not above ${above}`;
  return below === undefined || value < below
    ? undefined
    : `it is ${describeValue(value)}, not below ${below}`;
}

/** `attempt` completes "Could not …". */
export function unanswered({ status, code, reason = status }: Ticket, attempt: string): Reason {
  return failure(
    code ?? (status === "timed-out" ? "no-answer" : "ros-refused"),
    `Could not ${attempt}: ${reason}.`,
  );
}

/** The server's own explanation, in the fields where ROS's common types keep one. */
export function wordsIn(answer: unknown): string {
  const { message, error_msg: error } = (answer ?? {}) as Partial<Record<string, unknown>>;
  const words = [message, error].find((each): boolean => typeof each === "string" && each !== "");
  return typeof words === "string" ? ` It said ${quote(words)}.` : "";
}

/** An answer that is undefined is the operator's word, at a resume, that the thing was done. */
export function judgeAnswer(
  answer: unknown,
  expect: ValueRecord | undefined,
  code: string,
  server: string,
): Result {
  if (answer === undefined) return success();
  const isUnsuccessful = (answer as Partial<Record<string, unknown>>).success === false;
  const fault = expect ? mismatch(fromData(answer), expect) : isUnsuccessful ? "success is false" : undefined;
  return fault ? failure(code, `${server} answered, but ${fault}.${wordsIn(answer)}`) : success();
}
