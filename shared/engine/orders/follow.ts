// What a resting piece does when the market moves. Nothing here changes anything.
import type { CancelReason, OrderReason, RejectReason } from '../../market/reasons/index.ts';
import { RESERVE, type Order, type Piece } from '../book/order.ts';
import { UNLIMITED, type Sided } from '../book/sided.ts';
import { Signal, type Outlook } from '../state/outlook.ts';
import type { Placement } from '../state/shares.ts';
import { capReason, isAt, placementOf } from './placement.ts';
import { capped, isUnderPriceTest } from './pricing/caps.ts';
import type { Move, OrderTypeRules } from './pricing/order-type.ts';
import { isFreeOfQuotes } from './pricing/port-choices.ts';
import { rulesOf } from './types/index.ts';
import { nonDisplayed } from './types/non-displayed.ts';

export function rulesOfPiece(piece: Piece): OrderTypeRules {
  return piece.part === RESERVE ? nonDisplayed : rulesOf(piece.order);
}

export function isAdvance(piece: Piece, to: Placement): boolean {
  return to.ranked === piece.ranked ? (to.displayed ?? 0) > (piece.displayed ?? 0) : to.ranked > piece.ranked;
}

export function cancelFor(refusal: RejectReason): CancelReason {
  if (refusal === 'limit-outside-percentage') return 'peg-limit-reached';
  return refusal === 'midpoint-too-low' ? 'no-permissible-price' : 'no-peg-price';
}

/** Rule 4770(d)(9): when its reserve is locked or crossed, the whole order steps away. */
function mustStepAway({ reserve }: Order, view: Outlook): boolean {
  return view.market.pilot.tradeAt && reserve !== null && !isFreeOfQuotes(reserve.ranked, view);
}

/** The place of a displayed piece that keeps its displayed price, or null if it does not. */
function standing(piece: Piece, price: Sided, wanted: Sided, view: Outlook): Placement | null {
  const { order, displayed } = piece;
  if (displayed === null || price < displayed || mustStepAway(order, view)) return null;
  if (price === displayed) {
    const reason = price === wanted ? rulesOf(order).wantedReason(order, view) : capReason(price, view);
    return { ranked: displayed, displayed, reason, obstacle: null };
  }
  if (isFreeOfQuotes(displayed, view)) return null;
  // Another venue has locked or crossed it. Under Trade-at it cannot stay ranked beyond its displayed price.
  const { obstacle } = order;
  if (view.market.pilot.tradeAt) return { ranked: displayed, displayed, reason: 'stands-at-lock', obstacle };
  return { ranked: Math.min(piece.ranked, price), displayed, reason: capReason(price, view), obstacle };
}

function reasonFor(piece: Piece, to: Placement, view: Outlook): OrderReason {
  const { order } = piece;
  if (view.market.pilot.tradeAt && !order.pegged && order.obstacle !== null && isAdvance(piece, to)) {
    return view.market.isManaged(order.port) ? 'toward-limit' : 'commentary-14';
  }
  return to.reason === 'at-limit' ? 'limit-reached' : to.reason;
}

/** RASH, QIX and FIX: the piece goes wherever a new order would. */
function slideAfresh(piece: Piece, wanted: Sided, view: Outlook): Move {
  const { order } = piece;
  const price = capped(order, wanted, view, piece.displayed);
  if (price === UNLIMITED) return 'no-permissible-price';
  const to =
    standing(piece, price, wanted, view) ??
    placementOf(rulesOfPiece(piece), order, wanted, price, view, piece);
  if (isAt(piece, to) || to.ranked === order.balked) return null;
  return { ...to, reason: reasonFor(piece, to, view), upTo: price };
}

/** OUCH and FLITE orders are held to the bands and the price test by being cancelled, never by being repriced. */
function cancelNative({ order, ranked, displayed }: Piece, view: Outlook): CancelReason | null {
  if (!view.isAbove(Signal.band, ranked - 1)) return 'through-band';
  if (order.heldByBand && order.port.afterCross === 'cancel' && view.isAbove(Signal.band, order.ceiling)) {
    return 'band-moved-away';
  }
  const tested = (displayed !== ranked || order.shownAtBid) && isUnderPriceTest(view.market, order);
  return tested && !view.isAbove(Signal.offer, ranked) ? 'short-sale-test' : null;
}

export function follow(piece: Piece, view: Outlook): Move {
  const { order } = piece;
  const rules = rulesOf(order);
  if (view.market.isManaged(order.port) || rules.adjust === null) {
    const wanted = rules.wanted(order, view, piece);
    return typeof wanted === 'string' ? cancelFor(wanted) : slideAfresh(piece, wanted, view);
  }
  const cancelled = cancelNative(piece, view);
  if (cancelled !== null) return cancelled;
  const repeatedly = view.market.pilot.repricesNativeOrders && !order.pegged;
  return repeatedly ? slideAfresh(piece, order.ceiling, view) : rules.adjust(piece, view);
}
