
// The lists beside the board, the search, and the controls.

const LIST_STEP = 100;
const MOST_NAMED = 40;
const MOST_BLAMED = 12;

// What a click on a figure selects. Those not listed select the parts that add the most to it.
const WHOLE_SETS = {
    aligned : 'Not aligned',
    front_parts : 'On the front',
    back_parts : 'On the back'
};

function describe(part)
{
    if (part < 0)
        return '';
    const {reference, value, footprint, hold} = data.parts[part];
    return [ reference, value, footprint, hold && `held: ${hold}` ].filter(Boolean).join(
        ' \u00b7 ');
}

function link(text, onclick)
{
    return element('button', {className : 'link', onclick}, text);
}

function partLinks(parts)
{
    const named = parts.slice(0, MOST_NAMED)
                      .flatMap(part => [link(data.parts[part].reference || '(no reference)',
                                             () => select([ part ])),
                                        ' ']);
    return parts.length > MOST_NAMED ? [...named, `and ${parts.length - MOST_NAMED} more` ] : named;
}

function select(parts, {stay = false, heading = ''} = {})
{
    selection = new Set(parts);
    let words = [ heading || 'Drag to pan, scroll to zoom, and click a part or anything blue.' ];
    if (parts.length === 1 && !heading)
        words = [ describe(parts[0]) ];
    else if (parts.length > 0)
        words = [ `${heading || `${parts.length} parts`}: `, ...partLinks(parts) ];
    byId('selection').replaceChildren(...words);
    if (!stay)
        bringIntoSight(parts);
    drawAll();
}

const naturally = new Intl.Collator('en', {numeric : true}).compare;
const partsInOrder = [...data.parts.keys() ].sort(
    (a, b) => naturally(data.parts[a].reference, data.parts[b].reference));
const partsWhere = wanted => partsInOrder.filter(wanted);

// Whole references or patterns first; failing those, references that start so.
function search(text)
{
    const terms = text.trim() ? [ text.trim(), ...text.split(/[\s,]+/).filter(Boolean) ] : [];
    const patterns = terms.map(
        term =>
            term.replace(/[.+^${}()|[\]\\]/g, '\\$&').replace(/\*+/g, '.*').replace(/\?/g, '.'));
    const matches = ending => {
        const pattern = new RegExp(`^(${patterns.join('|')})${ending}`, 'is');
        return partsWhere(part => pattern.test(data.parts[part].reference));
    };
    if (terms.length === 0)
        return select([]);
    const whole = matches('$');
    const found = whole.length > 0 ? whole : matches('');
    select(found, {heading : found.length > 0 ? '' : 'No part has such a reference.'});
}

function section(id, title, open, content)
{
    return element('details', {id, open}, element('summary', {}, title), content);
}

// A long list grows a step at a time, so that it never slows the page.
function list(items, render)
{
    const rows = element('ul');
    const more = link('Show more', () => grow());
    function grow()
    {
        const shown = rows.childElementCount;
        rows.append(...items.slice(shown, shown + LIST_STEP)
                        .map(item => element('li', {}, ...render(item))));
        more.hidden = rows.childElementCount === items.length;
    }
    grow();
    return element('div', {}, rows, more);
}

function spell(value)
{
    if (value === null)
        return '\u2013';
    return Number.isInteger(value) ? String(value) : value.toFixed(Math.abs(value) < 100 ? 2 : 1);
}

function table(headings, rows)
{
    const row = (tag, cells) => element('tr', {}, ...cells.map(cell => element(tag, {}, cell)));
    return element('table', {}, row('th', [ '', ...headings ]),
                   ...rows.map(cells => row('td', cells)));
}

function selectBehind({name, label, shares})
{
    const parts = partsWhere(part => shares[part] > 0).sort((a, b) => shares[b] - shares[a]);
    const heading = WHOLE_SETS[name] ?? `${label}, worst first`;
    select(name in WHOLE_SETS ? parts : parts.slice(0, MOST_BLAMED),
           {heading : parts.length > 0 ? heading : `${heading}: none`});
}

function metricsSection()
{
    const measured = data.views.filter(view => view.figures);
    if (measured.length === 0)
        return '';
    const rows = measured.at(-1).figures.map(
        (figure, index) => [link(figure.label, () => selectBehind(figure)),
                            ...measured.map(view => spell(view.figures[index].value))]);
    return section('metrics', 'Metrics', true, table(measured.map(view => view.label), rows));
}

function scoreSection()
{
    if (data.terms.length === 0)
        return '';
    const rows = data.terms.map(([ name, ...values ]) => [name, ...values.map(spell)]);
    return section('score', 'The placer\u2019s score', false, table([ 'Before', 'After' ], rows));
}

function findingsSection(id, title, open)
{
    if (data[id].length === 0)
        return '';
    return section(id, `${title} (${data[id].length})`, open,
                   list(data[id], finding => [link(finding.message, () => select(finding.parts))]));
}

// A map from each key that is not undefined to the parts that have it.
function partsBy(keyOf, parts = partsInOrder)
{
    const sorted = new Map();
    for (const part of parts.filter(each => keyOf(each) !== undefined)) {
        if (!sorted.has(keyOf(part)))
            sorted.set(keyOf(part), []);
        sorted.get(keyOf(part)).push(part);
    }
    return sorted;
}

function reasonsSection(id, title, reasonOf)
{
    const reasons = [...partsBy(reasonOf) ];
    const count = reasons.reduce((sum, [, parts ]) => sum + parts.length, 0);
    if (count === 0)
        return '';
    return section(
        id, `${title} (${count})`, id === 'held',
        list(
            reasons,
            ([ reason, parts ]) => [link(reason, () => select(parts)), ': ', ...partLinks(parts)]));
}

function largestOf(parts)
{
    return data.parts[parts.reduce((a, b) => data.parts[b].pins > data.parts[a].pins ? b : a)];
}

// Each functional block, with its arrays and then its other cells.
function treeSection()
{
    const [blocks, arrays, cells] = [ 'functional block', 'array', 'cell' ].map(
        name => data.colorings.find(coloring => coloring.name === name));
    if (!blocks || !arrays || !cells)
        return '';
    const arrayLink = ([ array, parts ]) =>
        link(`${arrays.labels[array]} (${largestOf(parts).reference})`, () => select(parts));
    const cellLink = ([ cell, parts ]) =>
        link(cells.labels[cell] + (parts.length > 1 ? `+${parts.length - 1}` : ''),
             () => select(parts));
    const inArray = part => arrays.sets[part] >= 0;
    const branches = (coloring, parts) => [...partsBy(part => coloring.sets[part], parts)];
    function row([ block, parts ])
    {
        const links = branches(arrays, parts.filter(inArray)).map(arrayLink);
        links.push(...branches(cells, parts.filter(part => !inArray(part))).map(cellLink));
        const title = link(blocks.labels[block], () => select(parts));
        return [ title, ':', ...links.flatMap(each => [' ', each]) ];
    }
    const rows = branches(blocks, partsInOrder).sort((a, b) => a[0] - b[0]);
    return section('tree', `Block tree (${rows.length})`, false, list(rows, row));
}

function showLegend()
{
    const coloring = data.colorings[byId('coloring').value];
    if (!coloring)
        return byId('legend').replaceChildren();
    const sets = [...partsBy(part => coloring.sets[part]) ].filter(([ set ]) => set >= 0);
    sets.sort((a, b) => b[1].length - a[1].length);
    const rows = list(sets, ([ set, parts ]) => {
        const largest = largestOf(parts);
        const swatch = element('span', {className : 'swatch'});
        swatch.style.background = colorOf(set);
        const name = coloring.labels[set] || `${largest.reference} ${largest.value}`;
        return [ swatch, link(name, () => select(parts)), ` (${parts.length})` ];
    });
    byId('legend').replaceChildren(
        section('sets', `Colors by ${coloring.name} (${sets.length})`, true, rows));
}

function connectControls()
{
    const options = data.colorings.map(({name}, index) => new Option(name, index));
    byId('coloring').append(...options, new Option('none', -1));
    byId('coloring').value = data.coloring;
    byId('coloring').onchange = () => {
        showLegend();
        drawAll();
    };
    byId('sides').value =
        data.views.some(view => view.places.some(place => place.side)) ? '0,1' : '0';
    byId('sides').onchange = () => {
        arrangePanels();
        fitAll();
    };
    for (const id of ['signals', 'rails', 'tracks'])
        byId(id).onchange = drawAll;
    byId('congestion').onchange = event => {
        byId('scale').hidden = !event.target.checked;
        drawAll();
    };
    byId('search').oninput = event => search(event.target.value);
    byId('fit').onclick = fitAll;
    const zoomAll = factor =>
        panels.slice(0, data.views.length).forEach(panel => panel.zoom(factor));
    byId('zoom-in').onclick = () => zoomAll(1.5);
    byId('zoom-out').onclick = () => zoomAll(1 / 1.5);
    for (const control of document.querySelectorAll('.for-boards'))
        control.hidden = isDiagram;
    for (const control of document.querySelectorAll('.for-metrics'))
        control.hidden = !data.views.some(view => view.figures);
    window.onresize = drawAll;
}

byId('title').textContent = document.title;
connectControls();
byId('lists').append(metricsSection(), findingsSection('violations', 'Violations', true),
                     findingsSection('misses', 'Missed needs', true),
                     findingsSection('notes', 'Left to you', true),
                     reasonsSection('held', 'Held parts', part => data.parts[part].hold),
                     findingsSection('warnings', 'Warnings', false),
                     reasonsSection('guessed', 'Guessed bodies',
                                    part => data.parts[part].guessed && 'No usable courtyard'),
                     treeSection(), scoreSection());
showLegend();
arrangePanels();
for (const panel of panels)
    panel.lookAt(panel.view.extent);
select([]);
