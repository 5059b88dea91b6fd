import type { Facts } from '../contracts/facts';
import { isListed } from '../program/bonus-rules';
import { BY_TRANSFER, type Payment } from '../program/payment-rules';
import type { ProgramDocument } from '../program/program';

/** How a sum that is loaded, or entered by hand, is paid: as its period's rewards are, or as the bonus of that name. */
export function paymentFor(program: ProgramDocument, period: string, voltage: Facts['voltage']): Payment {
  const bonus =
    program.kind === 'demand-response' ? program.bonuses.filter(isListed).find(({ id }) => id === period) : undefined;
  if (bonus?.rule !== 'ranking') return (bonus ?? program).payment;
  const prize = bonus.classes.find(({ voltages }) => voltages.some((each) => each === voltage))?.prize;
  return typeof prize === 'object' ? prize.payment : BY_TRANSFER;
}
