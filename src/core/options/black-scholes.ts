import { nonNegative } from '../checks';
import { gaussLegendre } from '../numerics/quadrature';
import { mills, normalCdf, normalDensity } from '../numerics/special';
import { checkMarket, signOf, type Contract, type Market } from './contract';

/** An option in today's money. */
export interface Discounted {
  share: number;
  strike: number;
  /** The log of the forward over the strike. */
  moneyness: number;
  /** The price without volatility. */
  floor: number;
}

export interface Greeks {
  delta: number;
  gamma: number;
  vega: number;
  theta: number;
  rho: number;
}

const RULE = gaussLegendre(8);

export function discounted({ type, spot, strike }: Contract, market: Market): Discounted {
  checkMarket(market);
  const { years, rate, dividend } = market;
  const share = nonNegative('spot', spot) * Math.exp(-dividend * years);
  const cash = nonNegative('strike', strike) * Math.exp(-rate * years);
  const carry = (rate - dividend) * years;
  const logRatio =
    Math.abs(spot - strike) < strike / 2 ? Math.log1p((spot - strike) / strike) : Math.log(spot / strike);
  const moneyness = strike === 0 ? Infinity : logRatio + carry;
  // Close to the forward, the plain difference would be mostly rounding.
  const gain = Math.abs(moneyness) < 0.01 && years > 0 ? cash * Math.expm1(moneyness) : share - cash;
  return { share, strike: cash, moneyness, floor: Math.max(signOf(type) * gain, 0) };
}

/**
 * What volatility adds to the price of call and put alike, as a share of the lesser of share and strike.
 * `spread` is σ√T. Where the two terms of the usual formula nearly cancel, their difference is integrated.
 */
export function timeValueShare(moneyness: number, spread: number): number {
  const middle = -Math.abs(moneyness) / spread;
  if (spread === 0 || middle === -Infinity) return 0;
  const [high, low] = [middle + spread / 2, middle - spread / 2];
  if (spread > 0.5) {
    const [density, lower] = [normalDensity(high), mills(-low).ratio];
    return high > 0 ? normalCdf(high) - density * lower : density * (mills(-high).ratio - lower);
  }
  const slope = RULE.nodes.reduce(
    (total, node, index) => total + RULE.weights[index] * mills(-low - spread * node).fall,
    0,
  );
  return normalDensity(high) * spread * slope;
}

export function blackScholes(contract: Contract, market: Market, volatility: number): number {
  const { share, strike, moneyness, floor } = discounted(contract, market);
  const spread = nonNegative('volatility', volatility) * Math.sqrt(market.years);
  return floor + Math.min(share, strike) * timeValueShare(moneyness, spread);
}

/** For a unit change, and a year. On the kink of an option without time value, gamma is infinite. */
export function greeks(contract: Contract, market: Market, volatility: number): Greeks {
  const { share, strike, moneyness } = discounted(contract, market);
  const { years, rate, dividend } = market;
  const sign = signOf(contract.type);
  const spread = nonNegative('volatility', volatility) * Math.sqrt(years);
  const middle = moneyness === 0 ? 0 : moneyness / spread;
  const [first, second] = [middle + spread / 2, middle - spread / 2];
  const [density, kept] = [normalDensity(first), Math.exp(-dividend * years)];
  const [ofShare, ofStrike] = [sign * normalCdf(sign * first), sign * normalCdf(sign * second)];
  const decay = density * volatility === 0 ? 0 : (share * density * volatility) / (2 * Math.sqrt(years));
  return {
    delta: kept * ofShare,
    gamma: density === 0 ? 0 : (kept * density) / (contract.spot * spread),
    vega: share * density * Math.sqrt(years),
    theta: dividend * share * ofShare - rate * strike * ofStrike - decay,
    rho: years * strike * ofStrike,
  };
}
