// Who is in a course: places, their invitations, rosters, and the places that an LMS gives.
export { invitedPlace, newCourseCode } from './codes';
export { Enrolment } from './enrolment';
export { lmsDetails, PLACE_HELD, placeFinder, placesIn, releasePlaces, type Vouched } from './lms-places';
export { People, type Person } from './people';
export { Rosters } from './rosters';
