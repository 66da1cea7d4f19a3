
// The legend: what each color in the picture means.

// For each coloring, what has one color, and what grey means where a part can be in no set.
const MEANINGS = new Map([
  ['neighborhood', ['an IC or connector with the small parts that serve it']],
  ['group', ['a functional group, named after its center', 'fixed, so in no group']],
  ['class', ['all copies of one repeated subcircuit', 'not repeated']],
  ['copy', ['one copy of a repeated subcircuit', 'not repeated']],
  ['functional block', ['a sheet, or a unit of the circuit']],
  ['array', ['like cells or channels, which are laid out alike', 'in no array']],
  ['cell', ['a center and the parts that stay at it; U1+3 is U1 and three more']],
  ['block', ['a block of the partition', 'in no block']],
  ['sheet', ['a sheet of the schematic']],
  ['board group', ['a group in the board\u2019s file', 'in no group']],
]);

// Several sets of these can have the same label.
const AMBIGUOUS = new Set(['class', 'copy', 'array']);

const remark = text => element('p', {className: 'faint'}, text);

function swatch(color) {
  const made = element('span', {className: 'swatch'});
  made.style.background = color;
  return made;
}

function nameOfSet({name, labels}, set, parts) {
  if (labels[set] && !AMBIGUOUS.has(name)) return labels[set];
  const largest = parts.reduce((a, b) => data.parts[b].pins > data.parts[a].pins ? b : a);
  const label = labels[set] || `${name.charAt(0).toUpperCase()}${name.slice(1)} ${set}`;
  return `${label}, with ${referenceOf(largest)}`;
}

// A swatch and a link that selects the set. Set -1 is the parts in none.
function setLink(coloring, set, parts) {
  const name = set >= 0 ? nameOfSet(coloring, set, parts) :
                          `Grey: ${MEANINGS.get(coloring.name)?.[1] ?? 'in none'}`;
  return [
    swatch(colorOf(coloring, parts[0])),
    link(name, () => select(parts, {heading: `${name}: ${countOf(parts)}`})),
  ];
}

function setOfPart(part) {
  const coloring = shownColoring();
  if (!coloring) return '';
  const set = coloring.sets[part];
  return element(
    'span', {}, ...setLink(coloring, set, partsWhere(other => coloring.sets[other] === set)));
}

function setsKey() {
  const coloring = shownColoring();
  if (!coloring) return remark('With no coloring, all parts are grey.');
  // Grey comes first and lone parts last. Otherwise the order is the command's.
  const isLone = ([set, parts]) => set >= 0 && parts.length === 1;
  const sets =
    [...partsBy(part => coloring.sets[part])].sort((a, b) => isLone(a) - isLone(b) || a[0] - b[0]);
  const meaning = MEANINGS.get(coloring.name)?.[0] ?? `one ${coloring.name}`;
  const colors = coloring.colors.filter(color => color !== data.plain);
  const repeats = new Set(colors).size < colors.length ? ' Neighbors never share one.' : '';
  const rows = list(sets, ([set, parts]) => [
    ...setLink(coloring, set, parts), element('span', {className: 'count faint'}, countOf(parts)),
  ]);
  return element('div', {id: 'sets'}, remark(`A color is ${meaning}.${repeats}`), rows);
}

const swatches = rows => list(rows, ([color, label]) => [swatch(color), label]);

function congestionKey() {
  return element(
    'div', {id: 'scale'},
    remark('Congestion: the share of the room, on all layers, that tracks will need.'),
    swatches(CONGESTION_BANDS.map(band => [band.color, band.label])));
}

function trackMarks() {
  const {trackColors} = data.views.at(-1);
  const nameOf = layer =>
    layer === 0 ? 'front' : layer + 1 === trackColors.length ? 'back' : `inner layer ${layer}`;
  return trackColors.map((color, layer) => data.views.some(view => view.tracks[layer]) &&
                                           [color, `Track, ${nameOf(layer)}`]);
}

// The other colors, as far as the picture has them.
function marksKey() {
  const ticked = id => byId(id).checked && !byId(id).parentElement.hidden;
  const hasKeepouts = [...data.views, ...data.parts].some(
    ({layers}) => layers[KEEPOUTS] || layers[KEEPOUTS + 1]);
  const marks = [
    [INKS.selected, 'Selected'],
    (isDiagram || ticked('signals')) && [INKS.signal, 'Signal'],
    ticked('rails') && [INKS.rail, 'Rail or ground'],
    !isDiagram && [INKS.pad, 'Pad'],
    hasKeepouts && [INKS.keepout, 'Keep-out'],
    data.violations.length > 0 && [INKS.violation, 'Ring: a violation'],
    ...ticked('tracks') ? trackMarks() : [],
  ];
  return element('div', {id: 'marks'}, swatches(marks.filter(Boolean)));
}

function showLegend() {
  byId('key').replaceChildren(
    byId('congestion').checked ? congestionKey() : '', setsKey(), marksKey());
  byId('key').scrollTop = 0;
}
