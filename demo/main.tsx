import "uplot/dist/uPlot.min.css";
import "./style/base.css";
import "./style/widgets.css";
import "./style/views.css";
import "./style/benches.css";
import { render } from "preact";
import { listenToKeys } from "./sound/computer-keys.ts";
import { followDesign } from "./state/bore.ts";
import { listenForDrops } from "./state/files.ts";
import { keepHistory } from "./state/history.ts";
import { followLink } from "./state/link.ts";
import { App } from "./views/app.tsx";

followLink();
followDesign();
keepHistory();
listenToKeys();
listenForDrops();
render(<App />, document.getElementById("app") as HTMLElement);
