import type { Context } from '../context';
import type { ServiceHooks } from '../service';
import type { Services } from '../services';
import { LtiCourses } from './courses';
import { LtiDeepLinks } from './deep-links';
import { LtiEntrance } from './entrance';
import { LtiLaunches } from './launches';
import { LtiPassback } from './passback';
import { LtiPlatforms } from './platforms';
import { ToolKey } from './tool-key';

type Needs = Pick<Services, 'sessions' | 'identities' | 'courses' | 'enrolment' | 'people' | 'gradebook'>;

/** NextCycle as an LTI 1.3 tool. */
export class Lti implements ServiceHooks {
  readonly key: ToolKey;
  readonly platforms: LtiPlatforms;
  readonly launches: LtiLaunches;
  readonly entrance: LtiEntrance;
  readonly deepLinks: LtiDeepLinks;
  readonly passback: LtiPassback;
  readonly courses: LtiCourses;

  constructor(context: Context, services: Needs) {
    this.key = new ToolKey(context);
    this.platforms = new LtiPlatforms(context);
    this.launches = new LtiLaunches(context);
    this.entrance = new LtiEntrance(context, this.launches, services);
    this.deepLinks = new LtiDeepLinks(context, this.launches, this.key, services.gradebook);
    this.passback = new LtiPassback(context, this.key, services.gradebook);
    this.courses = new LtiCourses(context, this.key, this.passback, services);
  }

  start(): void {
    this.passback.start();
  }

  stop(): Promise<void> {
    return this.passback.stop();
  }
}
