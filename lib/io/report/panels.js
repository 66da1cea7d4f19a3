
// The panels of the picture, and how they pan and zoom.
//
// While the user drags or zooms, a panel only shifts and scales its last drawing, which costs the
// same for any number of parts. It is drawn anew once the hand rests, in short slices that the next
// move cuts off.

const PAN_KEYS = {ArrowLeft: [60, 0], ArrowRight: [-60, 0], ArrowUp: [0, 60], ArrowDown: [0, -60]};
const ZOOM_KEYS = {'+': 1.5, '=': 1.5, '-': 1 / 1.5};
const REST_MS = 120;
const SLICE_MS = 12;
const CLICK_PIXELS = 6;

let panels = [];

const apart = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
const between = (a, b) => [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2];
const scaleToFit = (box, width, height) =>
  Math.min(width / (box[2] - box[0]), height / (box[3] - box[1]));

// One side of one view. A camera is the point in the middle and the pixels to a millimeter.
class Panel {
  constructor(view, side) {
    this.view = view;
    this.side = side;
    const sideName = side ? 'back, seen from the front' : 'front';
    const caption = isDiagram ? view.label : `${view.label || 'Board'}, ${sideName}`;
    this.canvas = element('canvas', {tabIndex: 0, role: 'img', ariaLabel: caption});
    this.figure = element('figure', {}, this.canvas, element('figcaption', {}, caption));
    this.listenToPointers();
    this.listenToKeys();
  }

  get size() {
    return [Math.max(this.canvas.clientWidth, 1), Math.max(this.canvas.clientHeight, 1)];
  }

  toBoard(x, y) {
    const camera = this.view.camera;
    const [width, height] = this.size;
    return [camera.x + (x - width / 2) / camera.scale, camera.y + (y - height / 2) / camera.scale];
  }

  lookAt(box, isFit = false) {
    const scale = scaleToFit(box, ...this.size) * 0.92;
    this.view.camera = {x: (box[0] + box[2]) / 2, y: (box[1] + box[3]) / 2, scale, isFit};
  }

  pan(right, down) {
    const {x, y, scale} = this.view.camera;
    this.follow({x: x - right / scale, y: y - down / scale, scale});
  }

  zoom(factor, [aboutX, aboutY] = [this.view.camera.x, this.view.camera.y]) {
    const {x, y, scale} = this.view.camera;
    const kept = scale / Math.min(Math.max(scale * factor, 0.01), 2000);
    this.follow(
      {x: aboutX + (x - aboutX) * kept, y: aboutY + (y - aboutY) * kept, scale: scale / kept});
  }

  // What lay between the fingers stays between them, as one of them moves.
  pinch(resting, from, to) {
    const [before, after] = [between(resting, from), between(resting, to)];
    this.zoom((apart(resting, to) + 1) / (apart(resting, from) + 1), this.toBoard(...before));
    this.pan(after[0] - before[0], after[1] - before[1]);
  }

  // Both sides of a view move together.
  follow(camera) {
    this.view.camera = camera;
    for (const panel of panels.filter(other => other.view === this.view)) {
      panel.show();
      panel.later(() => panel.draw(), REST_MS);
    }
  }

  pointOf(event) {
    const {left, top} = this.canvas.getBoundingClientRect();
    return [event.clientX - left, event.clientY - top];
  }

  partAt(event) {
    const [x, y] = this.toBoard(...this.pointOf(event));
    const places = this.view.places;
    let found = -1;
    places.forEach(({box, side}, part) => {
      if (
        box && side === this.side && boxesMeet(box, [x, y, x, y]) &&
        (found < 0 || boxArea(box) < boxArea(places[found].box)))
        found = part;
    });
    return found;
  }

  listenToPointers() {
    const canvas = this.canvas;
    const fingers = new Map();
    let travel = 0;
    canvas.onpointerdown = event => {
      fingers.set(event.pointerId, this.pointOf(event));
      travel = 0;
      if (event.isTrusted) canvas.setPointerCapture(event.pointerId);
    };
    canvas.onpointermove = event => {
      const last = fingers.get(event.pointerId);
      if (!last) return void (canvas.title = describe(this.partAt(event)));
      const now = this.pointOf(event);
      const other = [...fingers.values()].find(finger => finger !== last);
      fingers.set(event.pointerId, now);
      travel += apart(now, last);
      if (other)
        this.pinch(other, last, now);
      else
        this.pan(now[0] - last[0], now[1] - last[1]);
    };
    canvas.onpointerup = canvas.onpointercancel = event => fingers.delete(event.pointerId);
    canvas.onclick = event => {
      if (travel < CLICK_PIXELS)
        select([this.partAt(event)].filter(part => part >= 0), {stay: true});
    };
    canvas.addEventListener('wheel', event => {
      event.preventDefault();
      const pixels = event.deltaY * (event.deltaMode ? 30 : 1);
      this.zoom(Math.exp(-pixels / 400), this.toBoard(...this.pointOf(event)));
    }, {passive: false});
  }

  listenToKeys() {
    this.canvas.onkeydown = event => {
      const step = PAN_KEYS[event.key];
      const factor = ZOOM_KEYS[event.key];
      if (event.ctrlKey || event.metaKey || !(step || factor)) return;
      event.preventDefault();
      if (step)
        this.pan(...step);
      else
        this.zoom(factor);
    };
  }

  // A panel waits for one thing at a time.
  later(action, milliseconds) {
    clearTimeout(this.timer);
    this.timer = setTimeout(action, milliseconds);
  }

  show() {
    if (!this.shown) return;
    const [width, height] = this.size.map(length => Math.floor(length * devicePixelRatio));
    if (this.canvas.width !== width || this.canvas.height !== height)
      Object.assign(this.canvas, {width, height});
    const {drawing, camera: then} = this.shown;
    const now = this.view.camera;
    const pixels = now.scale * devicePixelRatio;
    const [across, down] =
      [drawing.width, drawing.height].map(length => length * now.scale / then.scale);
    const pen = this.canvas.getContext('2d');
    pen.clearRect(0, 0, width, height);
    pen.drawImage(
      drawing, (width - across) / 2 + (then.x - now.x) * pixels,
      (height - down) / 2 + (then.y - now.y) * pixels, across, down);
  }

  draw() {
    this.show();
    this.painter = new Painter(this);
    this.paintSlice();
  }

  paintSlice() {
    if (!this.painter) return;
    const painter = this.painter;
    if (painter.workFor(SLICE_MS))
      this.painter = null;
    else
      this.later(() => this.paintSlice(), 0);
    // The last drawing stays up until the new one is whole. The very first is shown as it grows.
    if (!this.painter || !this.shown) this.shown = painter;
    if (this.shown === painter) this.show();
  }
}

function drawAll() {
  for (const panel of panels) panel.draw();
}

// The number of columns that shows the board largest.
function bestColumns() {
  if (panels.length !== 2) return Math.ceil(Math.sqrt(panels.length));
  const {clientWidth: width, clientHeight: height} = byId('panels');
  const {extent} = panels[1].view;
  return scaleToFit(extent, width / 2, height) >= scaleToFit(extent, width, height / 2) ? 2 : 1;
}

// A view that the user has zoomed or moved keeps its camera. The others fill their panels.
function fitPanels() {
  byId('panels').style.gridTemplateColumns = `repeat(${bestColumns()}, minmax(0, 1fr))`;
  for (const panel of panels)
    if (!panel.view.camera || panel.view.camera.isFit) panel.lookAt(panel.view.extent, true);
}

function arrangePanels() {
  const chosen = id => byId(id).value.split(',').map(Number);
  panels = chosen('sides').flatMap(
    side => chosen('views').map(view => new Panel(data.views[view], side)));
  byId('panels').replaceChildren(...panels.map(panel => panel.figure));
  fitPanels();
}

function fitAll() {
  for (const view of data.views) view.camera = null;
  fitPanels();
  drawAll();
}

function zoomAll(factor) {
  for (const panel of panels.filter(({side}) => side === panels[0].side)) panel.zoom(factor);
}

// Turns each view to the parts, or to the box `spot`. It shows both sides if one is needed.
function bringIntoSight(parts, spot) {
  const shown = side => panels.some(panel => panel.side === side);
  if (!panels.every(({view}) => parts.every(part => shown(view.places[part].side)))) {
    byId('sides').value = '0,1';
    arrangePanels();
  }
  for (const panel of panels) {
    const boxes = [spot, ...parts.map(part => panel.view.places[part].box)].filter(Boolean);
    if (boxes.length === 0) continue;
    const [left, top, right, bottom] = boxes.reduce(boxUnion);
    const margin = isDiagram ? 40 : 8;
    panel.lookAt([left - margin, top - margin, right + margin, bottom + margin]);
  }
}
