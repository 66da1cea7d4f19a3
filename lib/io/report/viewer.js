// Draws the views on canvases, and pans and zooms them.
//
// While the user drags or zooms, a panel only shifts and scales its last drawing, which costs the
// same for any number of parts. It is drawn anew once the hand rests, in short slices that the next
// move cuts off.
'use strict';

const byId = id => document.getElementById(id);
const data = JSON.parse(byId('data').textContent);
const isDiagram = 'links' in data;
const paths = data.paths.map(path => path && new Path2D(path));
const links = new Path2D(data.links);
const arrows = data.links?.split(/(?=M)/) ?? [];
const AREA = 0, KEEPOUTS = 2, COPPER = 4, HOLES = 6;
const PAN_KEYS = {ArrowLeft: [60, 0], ArrowRight: [-60, 0], ArrowUp: [0, 60], ArrowDown: [0, -60]};
const ZOOM_KEYS = {'+': 1.5, '=': 1.5, '-': 1 / 1.5};
const REST_MS = 120;
const SLICE_MS = 12;
const SHAPES_A_STEP = 100;
const SMALLEST_LABEL_PIXELS = 6;
const SMALLEST_DETAILED_PIXELS = 5;

let panels = [];
let selection = new Set();

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

const boxesMeet = (a, b) => a[0] <= b[2] && b[0] <= a[2] && a[1] <= b[3] && b[1] <= a[3];
const boxArea = box => (box[2] - box[0]) * (box[3] - box[1]);
const boxUnion =
  (a,
   b) => [Math.min(a[0], b[0]), Math.min(a[1], b[1]), Math.max(a[2], b[2]), Math.max(a[3], b[3])];

function colorOf(set) { return set >= 0 ? data.palette[set % data.palette.length] : data.plain; }

// The arrows that start or end at the frame of a selected part.
function markedArrows() {
  const frames = new Set([...selection].map(part => data.frames[part]));
  return arrows.filter((_, link) => data.linked[link]?.some(frame => frames.has(frame)));
}

function heatImage({loads, columns}) {
  const image = element('canvas', {width: columns, height: loads.length / columns});
  const pixels = new ImageData(image.width, image.height);
  loads.forEach((load, cell) => {
    const heat = Math.min(load, 1);
    pixels.data.set([255, 224 * (1 - heat), 0, 192 * Math.sqrt(heat)], 4 * cell);
  });
  image.getContext('2d').putImageData(pixels, 0, 0);
  return image;
}

// One side of one view. A camera is the point in the middle and the pixels to a millimeter.
class Panel {
  constructor(view, side) {
    this.view = view;
    this.side = side;
    const sideName = side ? 'back, seen from the front' : 'front';
    const caption = isDiagram ? view.label : `${view.label || 'Board'}, ${sideName}`;
    this.canvas = element('canvas', {tabIndex: 0, role: 'img', ariaLabel: caption});
    this.figure = element('figure', {}, this.canvas, element('figcaption', {}, caption));
    this.listen();
  }

  get size() {
    return [Math.max(this.canvas.clientWidth, 1), Math.max(this.canvas.clientHeight, 1)];
  }

  toBoard(x, y) {
    const camera = this.view.camera;
    const [width, height] = this.size;
    return [camera.x + (x - width / 2) / camera.scale, camera.y + (y - height / 2) / camera.scale];
  }

  lookAt(box) {
    const [width, height] = this.size;
    const scale = Math.min(width / (box[2] - box[0]), height / (box[3] - box[1])) * 0.92;
    this.view.camera = {x: (box[0] + box[2]) / 2, y: (box[1] + box[3]) / 2, scale};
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

  // Both sides of a view move together.
  follow(camera) {
    this.view.camera = camera;
    for (const panel of panels.filter(other => other.view === this.view)) {
      panel.show();
      panel.later(() => panel.draw(), REST_MS);
    }
  }

  partAt(event) {
    const [x, y] = this.toBoard(event.offsetX, event.offsetY);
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

  listen() {
    const canvas = this.canvas;
    const fingers = new Map();
    let travel = 0;
    canvas.onpointerdown = event => {
      fingers.set(event.pointerId, [event.clientX, event.clientY]);
      travel = 0;
      if (event.isTrusted) canvas.setPointerCapture(event.pointerId);
    };
    canvas.onpointermove = event => {
      const last = fingers.get(event.pointerId);
      if (!last) return void (canvas.title = describe(this.partAt(event)));
      const now = [event.clientX, event.clientY];
      const other = [...fingers.values()].find(finger => finger !== last);
      const apart = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
      fingers.set(event.pointerId, now);
      travel += apart(now, last);
      if (other)
        this.zoom((apart(now, other) + 1) / (apart(last, other) + 1));
      else
        this.pan(now[0] - last[0], now[1] - last[1]);
    };
    canvas.onpointerup = canvas.onpointercancel = event => fingers.delete(event.pointerId);
    canvas.onclick = event => {
      if (travel < 4) select([this.partAt(event)].filter(part => part >= 0), {stay: true});
    };
    canvas.addEventListener('wheel', event => {
      event.preventDefault();
      const pixels = event.deltaY * (event.deltaMode ? 30 : 1);
      this.zoom(Math.exp(-pixels / 400), this.toBoard(event.offsetX, event.offsetY));
    }, {passive: false});
    canvas.onkeydown = event => {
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

// Paints, once, what lies in sight of one panel.
class Painter {
  constructor(panel) {
    const {view, side, size: [width, height]} = panel;
    const sight = [...panel.toBoard(0, 0), ...panel.toBoard(width, height)];
    Object.assign(
      this, {view, side, sight, camera: view.camera, scale: view.camera.scale, shapes: 0});
    this.drawing =
      element('canvas', {width: width * devicePixelRatio, height: height * devicePixelRatio});
    this.pen = this.drawing.getContext('2d', {willReadFrequently: true});
    this.steps = this.paint();
    this.pen.scale(this.scale * devicePixelRatio, this.scale * devicePixelRatio);
    this.pen.translate(-sight[0], -sight[1]);
    this.pen.lineWidth = 0.8 / this.scale;
    this.frame = this.pen.getTransform();
    this.inSight = [...view.places.keys()].filter(part => {
      const box = view.places[part].box;
      return !box || boxesMeet(box, sight);
    });
    this.onSide =
      this.inSight.filter(part => view.places[part].box && view.places[part].side === side);
  }

  // Whether the drawing is finished.
  workFor(milliseconds) {
    const end = performance.now() + milliseconds;
    while (!this.steps.next().done) {
      // Reading a pixel makes the browser do the painting that it would otherwise put off.
      this.pen.getImageData(0, 0, 1, 1);
      if (performance.now() > end) return false;
    }
    return true;
  }

  endsStep() { return ++this.shapes % SHAPES_A_STEP === 0; }

  * paint() {
    const detailed = this.inSight.filter(part => {
      const box = this.view.places[part].box;
      return !box || Math.sqrt(boxArea(box)) * this.scale >= SMALLEST_DETAILED_PIXELS;
    });
    const sets = data.colorings[byId('coloring').value]?.sets;
    this.paintBoard();
    yield* this.paintParts(this.view.places.keys(), KEEPOUTS, () => '#d1242f26');
    yield*
      this.paintParts(this.inSight, AREA, part => colorOf(sets?.[part]) + 'd9', new Set(detailed));
    yield* this.paintParts(detailed, COPPER, () => '#9a6a1c99');
    yield* this.paintParts(detailed, HOLES, () => '#fff');
    if (this.view.congestion && byId('congestion').checked) this.paintCongestion();
    if (byId('rails').checked) yield* this.paintWires('#b3590088', wire => wire[6]);
    if (byId('signals').checked)
      yield* this.paintWires(selection.size ? '#14407f44' : '#14407f8c', wire => !wire[6]);
    yield* this.paintLabels();
    yield* this.paintMarks();
  }

  fill(path, color) {
    this.pen.fillStyle = color;
    if (path) this.pen.fill(path);
  }

  stroke(path, color) {
    this.pen.strokeStyle = color;
    if (path) this.pen.stroke(path);
  }

  // From the farthest layer to the nearest, which alone is drawn strongly.
  paintTracks() {
    const count = this.view.tracks.length;
    for (let i = 0; i < count; i++) {
      const layer = this.side ? i : count - 1 - i;
      const opacity = i + 1 === count ? 'cc' : '4d';
      this.fill(paths[this.view.tracks[layer]], this.view.trackColors[layer] + opacity);
    }
  }

  paintBoard() {
    const layer = kind => paths[this.view.layers[kind + this.side]];
    this.stroke(links, selection.size ? '#14407f55' : '#14407f');
    this.fill(layer(AREA), '#f3f7f0');
    this.stroke(layer(AREA), '#2f4a34');
    if (byId('tracks').checked) this.paintTracks();
    this.fill(layer(KEEPOUTS), '#d1242f26');
  }

  * paintParts(parts, layer, color, outlined) {
    for (const part of parts) {
      const place = this.view.places[part];
      const path =
        paths[data.parts[part].layers[layer + (layer !== HOLES && place.side !== this.side)]];
      if (!path) continue;
      this.pen.transform(...place.matrix);
      this.fill(path, color(part));
      if (outlined?.has(part)) this.stroke(path, '#57606a99');
      this.pen.setTransform(this.frame);
      if (this.endsStep()) yield;
    }
  }

  paintCongestion() {
    const map = this.view.congestion;
    const [left, top, right, bottom] = map.box;
    map.image ??= heatImage(map);
    this.pen.save();
    const outline = paths[this.view.layers[AREA]];
    if (outline) this.pen.clip(outline);
    this.pen.drawImage(map.image, left, top, right - left, bottom - top);
    this.pen.restore();
  }

  * paintWires(color, wanted) {
    const {pen, view, side} = this;
    pen.strokeStyle = color;
    for (const wire of view.wires ?? []) {
      const [x0, y0, x1, y1, from, to] = wire;
      if (
        !wanted(wire) || (view.places[from].side !== side && view.places[to].side !== side) ||
        !boxesMeet(boxUnion([x0, y0, x0, y0], [x1, y1, x1, y1]), this.sight))
        continue;
      pen.beginPath();
      pen.moveTo(x0, y0);
      pen.lineTo(x1, y1);
      pen.stroke();
      if (this.endsStep()) yield;
    }
  }

  paintLabel(text, [left, top, right, bottom]) {
    const stands = bottom - top > 1.25 * (right - left);
    const [length, height] = stands ? [bottom - top, right - left] : [right - left, bottom - top];
    const size = Math.min(0.7 * height, 3 * length / (2 * text.length + 1), 2.2);
    if (size * this.scale < SMALLEST_LABEL_PIXELS) return;
    this.pen.translate((left + right) / 2, (top + bottom) / 2);
    if (stands) this.pen.rotate(-Math.PI / 2);
    this.pen.scale(size / 10, size / 10);
    this.pen.fillText(text, 0, 3.5);
    this.pen.setTransform(this.frame);
  }

  * paintLabels() {
    Object.assign(this.pen, {font: '10px sans-serif', textAlign: 'center', fillStyle: '#1f2328'});
    for (const part of this.onSide) {
      const {reference, value} = data.parts[part];
      const [left, top, right, bottom] = this.view.places[part].box;
      const divide = isDiagram && value ? top + 0.6 * (bottom - top) : bottom;
      this.paintLabel(reference, [left, top, right, divide]);
      this.paintLabel(value, [left, divide, right, bottom]);
      if (this.endsStep()) yield;
    }
  }

  * paintMarks() {
    const pen = this.pen;
    const pixel = 1 / this.scale;
    pen.lineWidth = 1.5 * pixel;
    if (byId('signals').checked && selection.size > 0)
      yield*
        this.paintWires(
          '#c2188b', wire => !wire[6] && (selection.has(wire[4]) || selection.has(wire[5])));
    pen.lineWidth = 2.5 * pixel;
    if (isDiagram) this.stroke(new Path2D(markedArrows().join('')), '#c2188b');
    pen.strokeStyle = '#c2188b';
    for (const part of this.onSide.filter(shown => selection.has(shown))) {
      const [left, top, right, bottom] = this.view.places[part].box;
      pen.strokeRect(left, top, right - left, bottom - top);
      if (this.endsStep()) yield;
    }
    pen.lineWidth = 1.5 * pixel;
    pen.strokeStyle = '#d1242f';
    for (const {x, y, parts} of this.view === data.views.at(-1) ? data.violations : []) {
      if (this.view.places[parts[0]].side !== this.side || !boxesMeet([x, y, x, y], this.sight))
        continue;
      pen.beginPath();
      pen.arc(x, y, 8 * pixel, 0, 2 * Math.PI);
      pen.stroke();
      if (this.endsStep()) yield;
    }
  }
}

function drawAll() {
  for (const panel of panels) panel.draw();
}

function fitAll() {
  for (const panel of panels) panel.lookAt(panel.view.extent);
  drawAll();
}

function arrangePanels() {
  const sides = byId('sides').value.split(',').map(Number);
  panels = sides.flatMap(side => data.views.map(view => new Panel(view, side)));
  const columns = data.views.length > 1 ? data.views.length : sides.length;
  byId('panels').style.gridTemplateColumns = `repeat(${columns}, minmax(0, 1fr))`;
  byId('panels').replaceChildren(...panels.map(panel => panel.figure));
}

// Turns each view to the parts, and shows both sides if one of them would be hidden.
function bringIntoSight(parts) {
  const shown = side => panels.some(panel => panel.side === side);
  if (!data.views.every(view => parts.every(part => shown(view.places[part].side)))) {
    byId('sides').value = '0,1';
    arrangePanels();
  }
  for (const panel of panels) {
    const boxes = parts.map(part => panel.view.places[part].box).filter(Boolean);
    if (boxes.length === 0) continue;
    const [left, top, right, bottom] = boxes.reduce(boxUnion);
    const margin = isDiagram ? 40 : 8;
    panel.lookAt([left - margin, top - margin, right + margin, bottom + margin]);
  }
}
