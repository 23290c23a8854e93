import { z } from 'zod';

// The content security policy forbids `eval`, and reports even Zod's test for it.
z.config({ jitless: true });
