// What each specification calls its messages, by their type.

export const FIX_NAMES: Record<string, string> = {
  0: 'Heartbeat',
  1: 'Test Request',
  2: 'Resend Request',
  3: 'Reject',
  4: 'Sequence Reset',
  5: 'Logout',
  8: 'Execution Report',
  9: 'Order Cancel Reject',
  A: 'Logon',
  D: 'New Order Single',
  F: 'Order Cancel Request',
  G: 'Order Cancel/Replace Request',
  H: 'Order Status Request',
  j: 'Business Message Reject',
};

export const SOUP_NAMES: Record<string, string> = {
  '+': 'Debug',
  A: 'Login Accepted',
  H: 'Server Heartbeat',
  J: 'Login Rejected',
  L: 'Login Request',
  O: 'Logout Request',
  R: 'Client Heartbeat',
  Z: 'End of Session',
};

const OUCH_IN = { O: 'Enter Order', U: 'Replace Order', X: 'Cancel Order', M: 'Modify Order' };
const OUCH_OUT = {
  S: 'System Event',
  A: 'Accepted',
  U: 'Replaced',
  C: 'Canceled',
  D: 'AIQ Canceled',
  E: 'Executed',
  B: 'Broken Trade',
  J: 'Rejected',
  P: 'Cancel Pending',
  I: 'Cancel Reject',
  T: 'Order Priority Update',
  M: 'Order Modified',
};

export const OUCH_42_NAMES = { in: { ...OUCH_IN, N: 'Trade Now' }, out: OUCH_OUT };

export const OUCH_50_NAMES = {
  in: { ...OUCH_IN, Q: 'Account Query', C: 'Mass Cancel', D: 'Disable Order Entry', E: 'Enable Order Entry' },
  out: { ...OUCH_OUT, R: 'Order Restated', Q: 'Account Query Response' },
};

export const ITCH_NAMES = {
  S: 'System Event',
  R: 'Stock Directory',
  H: 'Stock Trading Action',
  Y: 'Reg SHO Restriction',
  L: 'Market Participant Position',
  V: 'MWCB Decline Level',
  W: 'MWCB Status',
  K: 'IPO Quoting Period Update',
  J: 'LULD Auction Collar',
  h: 'Operational Halt',
  A: 'Add Order',
  F: 'Add Order with MPID Attribution',
  E: 'Order Executed',
  C: 'Order Executed With Price',
  X: 'Order Cancel',
  D: 'Order Delete',
  U: 'Order Replace',
  P: 'Trade',
  Q: 'Cross Trade',
  B: 'Broken Trade',
  I: 'Net Order Imbalance Indicator',
  N: 'Retail Price Improvement Indicator',
  O: 'Direct Listing with Capital Raise Price Discovery',
};

export const MALFORMED = 'Malformed';
export const HEARTBEATS = [FIX_NAMES[0], SOUP_NAMES.H, SOUP_NAMES.R];

export function nameOf(names: Record<string, string>, type: string): string {
  return Object.hasOwn(names, type) ? (names[type] as string) : `Message type ${type.slice(0, 20)}`;
}
