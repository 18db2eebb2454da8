import { createRoot } from "react-dom/client";
import { App } from "./App.tsx";
import { watchAddress } from "./state/address.ts";
import { watchScenario } from "./state/solution.ts";
import { applyTheme } from "./state/view.ts";
import { openWorkspace } from "./state/workspace.ts";
import "./styles/index.css";

applyTheme();
openWorkspace();
watchAddress();
watchScenario();

const root = document.getElementById("root");
if (root) createRoot(root).render(<App />);
