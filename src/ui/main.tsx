import './theme.css';
import './controls/controls.css';
import { QueryClientProvider } from '@tanstack/react-query';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { takeDroppedFiles } from './input/fileDrop';
import { keepAttachedFiles } from './input/keptFiles';
import { watchOtherTabs } from './runner/recovery';
import { App } from './shell/App';
import { followLinks } from './links/followLinks';
import { registerServiceWorker } from './shell/updates';
import { queryClient } from './state/changes';
import { chooseStorage } from './storage/keeping';
import { offerServedViewers } from './viewers/served/offerServed';

chooseStorage();
watchOtherTabs();
keepAttachedFiles();
takeDroppedFiles();
void followLinks();
void offerServedViewers();
// Where the browser refuses a service worker or the network fails, the page still works.
registerServiceWorker().catch(() => undefined);

createRoot(document.getElementById('root') as HTMLElement).render(
  <StrictMode>
    <QueryClientProvider client={queryClient}>
      <App />
    </QueryClientProvider>
  </StrictMode>,
);
