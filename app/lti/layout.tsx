export { BareFrame as default } from '@/app/_shell/panel';
