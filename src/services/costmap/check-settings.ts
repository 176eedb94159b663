import type { CostmapOptions } from "./costmap.ts";
import type { SettingsFinding } from "./layer.ts";
import type { CostmapSettings } from "./settings.ts";

export declare function checkCostmap(settings: CostmapSettings, options?: CostmapOptions): SettingsFinding[];
