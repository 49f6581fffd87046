/** The table of results. */
import { cpus } from 'node:os';

const shown = (value, unit) => `${value.toFixed(value < 10 ? 2 : 0)} ${unit}`;

export class Report {
  #rows = [];
  hasMiss = false;

  /** A figure with a `limit` is met if it is no higher. `target` says where the limit comes from. */
  record(what, value, { unit = 'ms', limit, target } = {}) {
    const cells = [what, shown(value, unit), '', ''];
    if (limit !== undefined) {
      const isMet = value <= limit;
      cells[2] = target ? `${shown(limit, unit)}: ${target}` : shown(limit, unit);
      cells[3] = isMet ? 'yes' : '**no**';
      this.hasMiss ||= !isMet;
    }
    this.#rows.push(`| ${cells.join(' | ')} |`);
    console.error(this.#rows.at(-1));
  }

  toString() {
    const machine = `${cpus().length} cores of ${cpus()[0].model}, Node ${process.version}`;
    const heading = ['| what | measured | target | met |', '| --- | --- | --- | --- |'];
    return [machine, '', ...heading, ...this.#rows].join('\n');
  }
}
