import type { Site } from '../../../src-main/model/sun';

export const SITE_FIELDS: { key: keyof Site; label: string; unit: string; help: string }[] = [
  { key: 'latitudeDeg', label: 'Latitude', unit: '°', help: 'South is negative.' },
  { key: 'longitudeDeg', label: 'Longitude', unit: '°', help: 'West is negative.' },
  { key: 'utcOffsetHours', label: 'UTC offset', unit: 'h', help: 'Of standard time.' },
];
