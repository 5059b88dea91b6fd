/** No bank has these codes. */
export const RETAILERS_ACCOUNT = {
  clientCode: '1234567890',
  name: 'カ)セツデン',
  bankCode: '9998',
  branchCode: '001',
  accountType: 'current',
  accountNumber: '1000001',
};

export function accountOf(customerId: string, holderName: string): object {
  return {
    customerId,
    holderName,
    bankCode: '9998',
    branchCode: '002',
    accountType: 'ordinary',
    accountNumber: '7654321',
  };
}
