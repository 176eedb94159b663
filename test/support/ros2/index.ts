// An rclnodejs in memory. To use it, make this a test file's FIRST import, and it mocks wire/load.ts:
//
//   import { graph } from "../support/ros2/index.ts";
//
// Every `openNode` then joins `graph`, which is emptied after each test. Messages travel by microtask, so
// `await graph.settle()` delivers all; as in ROS, what is sent before discovery is lost, so settle after making
// endpoints. See graph.ts for delays, kills and recordings, and shapes.ts for the installed types.
import { FakeGraph } from "./graph.ts";

const mockGraph = new FakeGraph();

jest.mock("../../../src/adapters/ros2/wire/load.ts", () => ({ loadRclnodejs: () => mockGraph.rclnodejs }));

// A callback that threw would have aborted a real process, so it fails the test.
afterEach(() => mockGraph.reset());

export { mockGraph as graph };
