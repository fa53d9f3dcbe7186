// Import before any schema is created: zod would otherwise try `new Function`, which the Content Security Policy
// forbids.
import { z } from 'zod';

z.config({ jitless: true });
