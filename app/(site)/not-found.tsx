export { NotFound as default } from '@/app/_shell/dead-ends';
