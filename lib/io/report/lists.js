
// The lists of results. Each is a section that folds.

const MOST_BLAMED = 12;

// What a click on a figure selects. Those not listed select the parts that add the most to it.
const WHOLE_SETS = {aligned: 'Not aligned', front_parts: 'On the front', back_parts: 'On the back'};

function section(id, title, open, content) {
  return element('details', {id, open}, element('summary', {}, title), content);
}

function spell(value) {
  if (value === null) return '\u2013';
  return Number.isInteger(value) ? String(value) : value.toFixed(Math.abs(value) < 100 ? 2 : 1);
}

function table(headings, rows) {
  const row = (tag, cells) => element('tr', {}, ...cells.map(cell => element(tag, {}, cell)));
  return element('table', {}, row('th', ['', ...headings]), ...rows.map(cells => row('td', cells)));
}

function selectBehind({name, label, shares}) {
  const parts = partsWhere(part => shares[part] > 0).sort((a, b) => shares[b] - shares[a]);
  const heading = WHOLE_SETS[name] ?? `${label}, worst first`;
  select(name in WHOLE_SETS ? parts : parts.slice(0, MOST_BLAMED),
         {heading: `${heading}:${parts.length > 0 ? '' : ' none'}`});
}

function metricsSection() {
  const measured = data.views.filter(view => view.figures);
  if (measured.length === 0) return '';
  const rows = measured.at(-1).figures.map((figure, index) => [
    link(figure.label, () => selectBehind(figure)),
    ...measured.map(view => spell(view.figures[index].value)),
  ]);
  return section('metrics', 'Metrics', true, table(measured.map(view => view.label), rows));
}

function scoreSection() {
  if (data.terms.length === 0) return '';
  const rows = data.terms.map(([name, ...values]) => [name, ...values.map(spell)]);
  return section('score', 'The placer\u2019s score', false, table(['Before', 'After'], rows));
}

function findingsSection(id, title, open) {
  if (data[id].length === 0) return '';
  // A violation of a track or via has no parts, only a place.
  const show = ({message, parts, x, y}) => parts.length > 0 ?
    select(parts) : select([], {heading: message, spot: id === 'violations' && [x, y, x, y]});
  const rows = list(data[id], finding => [link(finding.message, () => show(finding))]);
  return section(id, `${title} (${data[id].length})`, open, rows);
}

function reasonsSection(id, title, open, reasonOf) {
  const reasons = [...partsBy(reasonOf)];
  const count = reasons.reduce((sum, [, parts]) => sum + parts.length, 0);
  if (count === 0) return '';
  const row = ([reason, parts]) => [link(reason, () => select(parts)), ': ', partLinks(parts)];
  return section(id, `${title} (${count})`, open, list(reasons, row));
}

// Each functional block, with its arrays and then its other cells.
function treeSection() {
  const [blocks, arrays, cells] = ['functional block', 'array', 'cell'].map(
    name => data.colorings.find(coloring => coloring.name === name));
  if (!blocks || !arrays || !cells) return '';
  const inArray = part => arrays.sets[part] >= 0;
  const branches = (coloring, parts) => [...partsBy(part => coloring.sets[part], parts)];
  const branchLinks = (coloring, parts) => branches(coloring, parts).flatMap(
    ([set, members]) => [' ', link(nameOfSet(coloring, set, members), () => select(members))]);
  const row = ([block, parts]) => [
    link(blocks.labels[block], () => select(parts)), ':',
    ...branchLinks(arrays, parts.filter(inArray)),
    ...branchLinks(cells, parts.filter(part => !inArray(part))),
  ];
  const rows = branches(blocks, partsInOrder).sort((a, b) => a[0] - b[0]);
  return section('tree', `Block tree (${rows.length})`, false, list(rows, row));
}

function showLists() {
  byId('lists').append(
    findingsSection('violations', 'Violations', true),
    metricsSection(),
    findingsSection('misses', 'Missed needs', true),
    findingsSection('notes', 'Left to you', true),
    reasonsSection('held', 'Held parts', true, part => data.parts[part].hold),
    findingsSection('warnings', 'Warnings', false),
    reasonsSection('guessed', 'Guessed bodies', false,
                   part => data.parts[part].guessed && 'No usable courtyard'),
    treeSection(),
    scoreSection());
}
