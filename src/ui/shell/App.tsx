import './shell.css';
import { Moon, Sun } from 'lucide-react';
import { useEffect, type ReactNode } from 'react';
import { Boundary } from '../controls/Boundary';
import { Button } from '../controls/Button';
import { useServers } from '../remote/useServers';
import { SCREENS } from '../screens';
import { toHref, useRoute } from '../state/route';
import { chooseTheme, useTheme } from '../state/theme';
import { StorageNotice } from './StorageNotice';
import { Toasts } from './Toasts';
import { UpdateNotice } from './UpdateNotice';

function ThemeButton(): ReactNode {
  const other = useTheme() === 'dark' ? 'light' : 'dark';
  return (
    <Button
      variant="quiet"
      icon={other === 'dark' ? Moon : Sun}
      title={`Switch to the ${other} theme`}
      onClick={() => chooseTheme(other)}
    />
  );
}

export function App(): ReactNode {
  // Every screen is drawn anew when the tools of a server come or go.
  useServers();
  const name = useRoute().get('screen');
  const screen = SCREENS.find((each) => each.name === name) ?? SCREENS[0];
  useEffect(() => {
    document.title = screen === SCREENS[0] ? 'Patina' : `${screen.title} · Patina`;
    scrollTo(0, 0);
  }, [screen]);
  return (
    <>
      <header className="top-bar">
        <a className="brand" href={toHref(SCREENS[0].name)}>
          <img src="icons/icon.svg" alt="" width={26} height={26} />
          Patina
        </a>
        <nav aria-label="Screens">
          {SCREENS.map(({ name, title, icon: Icon }) => (
            <a key={name} href={toHref(name)} aria-current={name === screen.name && 'page'}>
              <Icon aria-hidden />
              {title}
            </a>
          ))}
        </nav>
        <ThemeButton />
      </header>
      <main>
        <div className="banners" role="status">
          <StorageNotice />
          <UpdateNotice />
        </div>
        <Boundary key={screen.name}>
          <screen.Component />
        </Boundary>
      </main>
      <Toasts />
    </>
  );
}
