import { ensureInstalled } from './lib/setup.js';

ensureInstalled();
