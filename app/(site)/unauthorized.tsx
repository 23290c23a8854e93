export { Unauthorized as default } from '@/app/_shell/dead-ends';
