// Prints the benchmark as the rows of a Markdown table.
const digits = (value) => Number(value.toPrecision(value < 10 ? 2 : 3)).toLocaleString('en-US');

const UNITS = {
  time: (seconds) =>
    seconds >= 1
      ? `${digits(seconds)} s`
      : seconds >= 1e-4
        ? `${digits(1e3 * seconds)} ms`
        : `${digits(1e9 * seconds)} ns`,
  ratio: (ratio) => `${digits(ratio)}×`,
  size: (bytes) => (bytes >= 1e6 ? `${digits(bytes / 1e6)} MB` : `${digits(bytes / 1e3)} kB`),
};

const line = (cells) => console.log(`| ${cells.join(' | ')} |`);

function heading() {
  line(['Job', 'Against', 'Node', 'Chromium', 'Target', 'Met']);
  line(Array(6).fill('---'));
}

/** `figures` has a `{ figure, detail }` for Node and for Chromium, or nothing where one is not measured. */
function row({ job, against = '', figures, unit, least, most }) {
  const show = UNITS[unit];
  const met = figures.every((each) => !each || (least ? each.figure >= least : each.figure <= most));
  const cells = figures.map((each) =>
    each ? show(each.figure) + (each.detail ? ` (${each.detail})` : '') : '',
  );
  const target = least ? `≥ ${show(least)}` : most && `≤ ${show(most)}`;
  line([job, against, ...cells, target ?? '', !target ? '' : met ? 'yes' : '**no**']);
}

function missing(job, what) {
  line([job, `missing: ${what}`, '', '', '', 'not run']);
}

module.exports = { heading, row, missing, time: UNITS.time };
