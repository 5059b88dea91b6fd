export const AXIS = { tick: { fontSize: 12, fill: '#566570' }, tickLine: false, stroke: '#c9d2d7' };
