import { postedFields, step } from '../step';

export function POST(request: Request): Promise<Response> {
  return step(async ({ lti }) => lti.launches.receive(await postedFields(request)));
}
