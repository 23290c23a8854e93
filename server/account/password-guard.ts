import { AttemptLimit } from './attempt-limit';

const TOO_MANY = 'There have been too many wrong passwords.';

/**
 * Stops the guessing of passwords. Only wrong ones count, and the tight limit is on one account from one address,
 * so a hall behind one address is not locked out by its typing mistakes or by one guesser in it.
 */
export class PasswordGuard {
  private readonly accountAtAddress = new AttemptLimit(10, 15, TOO_MANY);
  private readonly account = new AttemptLimit(100, 60, TOO_MANY);
  private readonly address = new AttemptLimit(3000, 15, TOO_MANY);

  async attempt(account: string, address: string, check: () => Promise<boolean>): Promise<boolean> {
    const counts = [
      [this.accountAtAddress, `${account} ${address}`],
      [this.account, account],
      [this.address, address],
    ] as const;
    for (const [limit, key] of counts) await limit.count(key);
    const right = await check();
    if (right) for (const [limit, key] of counts) await limit.forgive(key);
    return right;
  }
}
