import { watchAddress } from "./state/address.ts";
import { openSavedFile } from "./state/bundles.ts";
import { watchScenario } from "./state/solution.ts";
import { applyTheme } from "./state/view.ts";
import { openWorkspace } from "./state/workspace.ts";
import "./styles/index.css";

applyTheme();
openSavedFile();
openWorkspace();
watchAddress();
watchScenario();

// The worker is solving by now, and goes on while the code that draws is loaded.
void import("./App.tsx").then(({ mount }) => mount());
