// The player: a backdrop, a canvas over it for what moves, a caption, handles and controls.
// It knows nothing of where frames come from. docs/figures.md describes what passes between them.

import { clamp, drawControl, element } from "./controls.js";
import { drawHandle, drawTurn } from "./handles.js";
import { paint } from "./strokes.js";

const QUICK = 0.025; // seconds; frames cheaper than this may be asked for two at a time
const CAPTION = 56; // pixels kept for two lines of it
const PATIENCE = 2000; // milliseconds before the reader is told that an answer is late

// Keys pressed on a control are its own, except the host's chords, such as save and Shift+Enter.
export function keepKeys(event) {
  const chord = event.ctrlKey || event.metaKey || (event.shiftKey && event.key === "Enter");
  if (!chord) event.stopPropagation();
}

// Only the newest wish is kept while answers are awaited, so frames never queue. A second request
// in flight hides the time that a message spends on its way.
function courier(ask, deliver, fail, late) {
  let [waiting, flying, allowed, sent, shown, timer] = [null, 0, 1, 0, 0, null];

  async function pump() {
    if (!waiting || flying >= allowed) return;
    const [request, number] = [waiting, ++sent];
    waiting = null;
    if (!flying++) timer = setTimeout(late, PATIENCE);
    try {
      const frame = await ask(request());
      allowed = frame.seconds < QUICK ? 2 : 1;
      // The last answer settles every control, so that they and the picture cannot end up apart.
      const last = number === sent && !waiting;
      if (number > shown) deliver(last ? { ...frame, moved: frame.values } : frame);
      shown = Math.max(shown, number);
    } catch (error) {
      fail(error);
    }
    clearTimeout(timer);
    if (--flying) timer = setTimeout(late, PATIENCE);
    pump();
  }

  return (request) => {
    waiting = request;
    pump();
  };
}

// Shows `scene` in `parent`. ask(request) gives a frame, or a promise of one. room() is the height
// in pixels that the whole figure may take, and `waiting` is what to say when a frame is late.
export function mount(parent, scene, ask, options = {}) {
  const { room = () => window.innerHeight - 40, waiting = "Waiting for Python…" } = options;
  const root = element(parent, "div", "bate-figure", { role: "group" });
  root.setAttribute("aria-label", scene.title || "Live figure");
  root.onkeydown = keepKeys;
  const view = element(root, "div", "bate-view");
  const stage = element(view, "div", "bate-stage");
  const picture = element(stage, "img", "", { alt: scene.alt, draggable: false });
  const canvas = element(stage, "canvas", "", { "aria-hidden": true });
  const caption = element(view, "div", "bate-caption", { role: "status", "aria-live": "polite" });
  const notice = element(stage, "div", "bate-notice", { role: "alert" });
  const panel = element(root, "fieldset", "bate-controls", { "aria-label": "Controls" });
  stage.style.aspectRatio = scene.size.join(" / ");

  const values = {};
  let frame = scene.frame;
  let source = null;
  const say = (text) => notice.textContent !== text && (notice.textContent = text);
  const tell = (text) => panel.disabled || say(text);
  const send = courier(ask, show, (error) => tell(error.message), () => tell(waiting));

  function take(changes) {
    for (const [name, value] of Object.entries(changes)) {
      if (values[name] !== value) controls.get(name).show((values[name] = value));
    }
  }

  function set(changes) {
    if (Object.entries(changes).every(([name, value]) => values[name] === value)) return;
    take(changes);
    send(() => ({ values: { ...values } }));
  }

  const controls = new Map(
    scene.controls.map((c) => [c.name, drawControl(panel, c, (value) => set({ [c.name]: value }))]),
  );
  const stop = () => controls.forEach((control) => control.stop());
  const handles = scene.handles.map((handle, k) =>
    handle.azimuth
      ? drawTurn(stage, scene, handle, values, (changes) => {
          for (const name in changes) controls.get(name).stop();
          set(changes);
        })
      : drawHandle(stage, scene, handle, (to) => {
          stop();
          send(() => ({ values: { ...values }, drag: { handle: k, to } }));
        }),
  );

  function repaint() {
    const context = canvas.getContext("2d");
    context.setTransform(canvas.width / scene.size[0], 0, 0, canvas.height / scene.size[1], 0, 0);
    context.clearRect(0, 0, ...scene.size);
    paint(context, frame.strokes);
  }

  function write() {
    const text = frame.problem || frame.readout;
    // While a slider plays, a screen reader would never finish a sentence.
    caption.setAttribute("aria-live", panel.querySelector(".bate-playing") ? "off" : "polite");
    caption.classList.toggle("bate-problem", Boolean(frame.problem));
    if (frame.typeset) {
      const image = caption.querySelector("img") ?? element(caption, "img");
      caption.replaceChildren(Object.assign(image, { src: frame.typeset, alt: text }));
    } else if (caption.textContent !== text || caption.firstElementChild) {
      caption.textContent = text;
    }
  }

  function show(next) {
    frame = next;
    take(frame.moved);
    const wanted = frame.picture ?? scene.backdrop ?? source;
    if (wanted !== source) picture.src = source = wanted;
    repaint();
    write();
    tell("");
    const panels = frame.panels ?? scene.panels;
    frame.handles.forEach((at, k) => handles[k](at, panels[scene.handles[k].panel].box));
    root.dispatchEvent(new CustomEvent("bate-frame", { bubbles: true, detail: frame }));
  }

  // The picture is as large as it can be while its controls stay in view, beside it or below.
  function fit() {
    if (!root.clientWidth) return;
    const width = (beside) => {
      root.classList.toggle("bate-beside", beside);
      const across = root.clientWidth - (beside ? panel.offsetWidth + 12 : 0);
      const up = room() - CAPTION - (beside ? 0 : panel.offsetHeight);
      if (beside && panel.offsetHeight > room()) return 0;
      return Math.min(scene.pixels, across, Math.max((up * scene.size[0]) / scene.size[1], 320));
    };
    const [below, beside] = [width(false), width(true)];
    const wide = Math.floor(width(beside > below));
    view.style.width = `${wide}px`;
    caption.style.cssText = `font-size: ${clamp(wide / 56, 13, 20)}px`;
    const zoom = root.getBoundingClientRect().width / root.offsetWidth; // a slide is scaled
    canvas.width = Math.round(wide * Math.max(zoom, 1) * window.devicePixelRatio);
    canvas.height = Math.round((canvas.width * scene.size[1]) / scene.size[0]);
    repaint();
  }

  let fitted = 0;
  const resized = new ResizeObserver(() => {
    if (root.clientWidth !== fitted) requestAnimationFrame(fit);
    else if (fitted) caption.style.minHeight = `${caption.offsetHeight}px`; // controls stay put
    fitted = root.clientWidth;
  });
  const seen = new IntersectionObserver((changes) => changes.at(-1).isIntersecting || stop());
  resized.observe(root);
  seen.observe(root);
  window.addEventListener("resize", fit);
  take(frame.values);
  show(frame);
  fit();

  return {
    root,
    values,
    fit,
    set,
    stop,
    // Show a frame that was not asked for here, and move the controls to its values.
    jump: (next) => show({ ...next, moved: next.values }),
    // Freeze the figure and say why, or with no message let it move again.
    sleep(message = "") {
      stop();
      panel.disabled = Boolean(message);
      root.classList.toggle("bate-asleep", panel.disabled);
      say(message);
    },
    destroy() {
      stop();
      resized.disconnect();
      seen.disconnect();
      window.removeEventListener("resize", fit);
      root.remove();
    },
  };
}
