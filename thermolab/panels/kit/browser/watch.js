// Watches one kernel's traffic, to tell why it is silent, and to find the messages that it never answered.

import { page } from "./page.js";

const PATIENCE = 1000; // ms

class KernelWatch extends EventTarget {
  unanswered = new Map(); // in the order sent
  cells = new Set();
  connections = 0;
  behind = false; // from losing the connection until we have caught up
  heardAt = 0;
  pingAt = 0;

  constructor(manager) {
    super();
    const { kernel } = manager;
    Object.assign(this, { manager, kernel, pingers: new Set() });
    kernel.anyMessage.connect((_, { msg, direction }) => (direction === "send" ? this.sent(msg) : this.heard(msg)));
    kernel.disposed.connect(() => this.end());
    kernel.statusChanged.connect((_, status) => /dead|restarting/.test(status) && this.end());
    kernel.connectionStatusChanged.connect((_, status) => {
      if (status === "connected") this.connections++;
      if (!this.behind) this.heardAt = performance.now();
      [this.behind, this.pingAt] = [true, performance.now()];
      this.tick();
    });
    // After a reconnection the manager fetches every widget's state. Until it has, it could undo our catching up.
    manager.restored?.connect(() => this.behind && !this.ended && this.ping());
  }

  // What a panel should say: "lost", "offline", "cell", "silent", or "" if all is well.
  get trouble() {
    if (this.ended) return "lost";
    const [oldest] = this.unanswered.values();
    const online = this.kernel.connectionStatus === "connected";
    if (online && !oldest && !this.behind) return "";
    if (performance.now() - Math.max(this.heardAt, oldest?.at ?? 0) < PATIENCE) return "";
    return !online ? "offline" : this.cells.size ? "cell" : "silent";
  }

  sent({ header, content }) {
    if (header.msg_type !== "comm_msg" || !this.manager.has_model(content.comm_id)) return;
    this.unanswered.set(header.msg_id, {
      at: performance.now(),
      connection: this.connections,
      shell: header.subshell_id,
      changed: content.data.method === "update" && content.comm_id,
      afterGap: content.data.content?.afterGap,
    });
    this.timer ??= setTimeout(() => this.tick(), 200);
  }

  heard({ header, parent_header: request, content }) {
    if (header.msg_type === "shutdown_reply") this.end();
    if (header.msg_type !== "status") return;
    const idle = content.execution_state === "idle";
    if (request.msg_type === "execute_request") this.cells[idle ? "delete" : "add"](request.msg_id);
    if (idle && this.unanswered.has(request.msg_id)) this.answered(request.msg_id);
  }

  // A kernel answers in order, so whatever was sent before this message, and is still open, has been lost.
  answered(id) {
    const answer = this.unanswered.get(id);
    let unnoticed = false;
    for (const [earlier, message] of this.unanswered) {
      if (message.shell !== answer.shell) continue;
      this.unanswered.delete(earlier);
      if (earlier === id) break;
      if (message.changed) this.release(message.changed);
      unnoticed ||= message.connection === this.connections;
    }
    this.heardAt = performance.now();
    // Only a reconnection makes the manager fetch the widgets that were made during a gap.
    if (unnoticed) this.kernel.reconnect().catch(() => {});
    else if (answer.afterGap && answer.connection === this.connections) {
      this.behind = false;
      this.cells.clear();
      page.asker = null;
      page.announce("gap");
    }
  }

  // ipywidgets holds back a control's changes until its last one is answered, and would wait for ever.
  async release(id) {
    const control = await this.manager.get_model(id).catch(() => null);
    if (control?._pending_msgs > 0) control._handle_status({ content: { execution_state: "idle" } });
  }

  ping() {
    this.pingAt = performance.now();
    const [model] = this.pingers;
    model?.send({ kind: "ping", afterGap: this.behind });
  }

  // It runs only while something is open: a heartbeat would keep an idle kernel from being stopped.
  tick() {
    clearTimeout(this.timer);
    const { trouble, kernel } = this;
    const due = performance.now() - this.pingAt > (trouble === "cell" ? 10 : 2) * PATIENCE;
    if (due && trouble === "offline" && kernel.connectionStatus === "disconnected") {
      this.pingAt = performance.now();
      kernel.reconnect().catch(() => {}); // Jupyter gives up after a minute or two
    } else if (due && /cell|silent/.test(trouble)) this.ping();
    this.dispatchEvent(new Event("change"));
    const open = !this.ended && (this.unanswered.size || this.behind);
    this.timer = open ? setTimeout(() => this.tick(), 200) : null;
  }

  end() {
    this.ended = true;
    this.tick();
  }
}

// The watch on a manager's present kernel, or nothing in a host that does not show us its kernel.
export function watchOf(manager) {
  const { kernel } = manager;
  if (!kernel?.anyMessage) return undefined;
  const watches = (page.watches ??= new WeakMap());
  if (watches.get(kernel)?.ended ?? true) watches.set(kernel, new KernelWatch(manager));
  return watches.get(kernel);
}
