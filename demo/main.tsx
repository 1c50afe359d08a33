import "uplot/dist/uPlot.min.css";
import "./style/base.css";
import "./style/widgets.css";
import "./style/views.css";
import { render } from "preact";
import { listenToKeys } from "./sound/computer-keys.ts";
import { listenForDrops } from "./state/files.ts";
import { followLink } from "./state/link.ts";
import { App } from "./views/app.tsx";

followLink();
listenToKeys();
listenForDrops();
render(<App />, document.getElementById("app") as HTMLElement);
