import type { FunctionEntry } from '../../functions';
import { CATALOGUE } from '../../functions/generated/catalogue';

/** The trade's words, in English and German, and the functions that someone who types them wants, best first. */
const TRADE_WORDS: [words: string, functions: string][] = [
  [
    'reinsurance, treaty, excess of loss, xl, xol, xs, attachment, priority, reinstatement, rückversicherung, schadenexzedent',
    'RISK.LAYER CAT.LAYER MODEL.LAYER MODEL.RETAINED RISK.LEV',
  ],
  [
    'stop loss, stoploss, jahresüberschaden',
    'MODEL.LAYER RISK.LAYER MODEL.RETAINED RISK.LEV RISK.MEANEXCESS',
  ],
  [
    'deductible, retention, policy limit, selbstbehalt, priorität',
    'MODEL.LAYER MODEL.RETAINED RISK.LAYER RISK.LEV SIM.RUN FIT.MODEL',
  ],
  [
    'aggregate loss, aggregation, annual loss, collective model, convolution, lda, gesamtschaden, kollektives modell',
    'MODEL.COMPOUND PANJER RISK.FFT CFQUANTILE MODEL.SUM SIM.RUN CAT.AEP',
  ],
  [
    'percentile, quantile, value at risk, fractile, inverse, perzentil, quantil',
    'RISK.VAR CFQUANTILE GPDVAR RISK.VARCI CAT.PML MODEL.FROMQUANTILES',
  ],
  [
    'tvar, cvar, avar, tail var, tail value at risk, conditional value at risk, expected shortfall',
    'RISK.ES RISK.TCE CAT.TVAR GPDES EVT.TAILES',
  ],
  ['cte, conditional tail expectation', 'RISK.TCE RISK.ES'],
  ['ilf, increased limit factor, las, limited average severity, exposure curve', 'RISK.LEV'],
  ['pure premium, risk premium, expected loss, average, erwartungswert', 'RISK.MEAN CAT.AAL RISK.LAYER'],
  ['scr, solvency, economic capital, risikokapital', 'RISK.VAR SIM.RUN FIT.CAPITAL FIT.VARCI'],
  ['monte carlo, random', 'SIM.DRAW SIM.OUTPUT SIM.RUN SIM.SAMPLE'],
  ['return period, ep curve, wiederkehrperiode', 'CAT.PML CAT.CURVE EVT.RETURNLEVEL'],
];

/** The functions of each phrase that the query begins, or holds as whole words. */
function namesFor(query: string): string[] {
  const isMeant = (phrase: string): boolean =>
    ` ${query} `.includes(` ${phrase} `) ||
    `${phrase}s` === query ||
    (query.length > 3 && phrase.startsWith(query));
  return TRADE_WORDS.flatMap(([words, names]) => (words.split(', ').some(isMeant) ? names.split(' ') : []));
}

/**
 * The functions that the trade means by a query. Then those that hold its every word, first in their name, then in
 * their description, then anywhere.
 */
export function searchFunctions(query: string): FunctionEntry[] {
  const words = query
    .toLowerCase()
    .split(/[\s=()-]+/)
    .filter(Boolean);
  const holdsAll = (text: string): boolean => words.every((word) => text.toLowerCase().includes(word));
  const rank = ({ name, description, remarks, parameters }: FunctionEntry): number => {
    const all = [name, description, ...remarks, ...parameters.map((parameter) => parameter.description)];
    return [name, description, all.join(' ')].findIndex(holdsAll);
  };
  const meant = namesFor(words.join(' ')).flatMap((name) => CATALOGUE.filter((entry) => entry.name === name));
  const found = CATALOGUE.filter((entry) => rank(entry) >= 0).sort((one, other) => rank(one) - rank(other));
  return [...new Set([...meant, ...found])];
}
