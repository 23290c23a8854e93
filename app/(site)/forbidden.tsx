export { Forbidden as default } from '@/app/_shell/dead-ends';
